#include "cli/arguments/arguments.hpp"

#include <algorithm>
#include <cmath>

#include "cli/failure.hpp"
#include "cli/input/number.hpp"
#include "cli/text.hpp"

namespace kith::cli {
namespace {

// NaN unless it is one number, with a decimal point and no commas.
double number_of(const std::string& text) {
  return text.find(',') != std::string::npos ? NAN : parse_number(text).value_or(NAN);
}

}  // namespace

void Arguments::set(const Flag& flag, const std::string& value) {
  const auto require = [&](bool holds, const std::string& wanted) {
    if (!holds) bad_usage(flag.name() + " takes " + wanted + ", not " + in_quotes(value));
  };
  std::string& stored = values_[flag.name()] = value;
  switch (flag.kind) {
    case Flag::Kind::toggle:
      break;
    case Flag::Kind::text:
      require(!value.empty(), "a value");
      break;
    case Flag::Kind::choice: {
      stored = fold_case(value);
      const std::vector<std::string> choices = split(flag.value, '|');
      require(std::ranges::find(choices, stored) != choices.end(), "one of " + listed(choices));
      break;
    }
    case Flag::Kind::count:
      require(parse_integer(value).value_or(-1) >= 0, "a whole number, 0 or more");
      break;
    case Flag::Kind::distance:
      require(number_of(value) >= 0, "a number, 0 or more, such as 2.5");
      break;
    case Flag::Kind::numbers:
      for (const double part : numbers(flag.name())) {
        require(!std::isnan(part), "numbers parted by commas, such as 1.5,-2");
      }
      break;
  }
}

std::string Arguments::text(const std::string& name, const std::string& otherwise) const {
  return has(name) ? values_.at(name) : otherwise;
}

std::vector<std::string> Arguments::list(const std::string& name) const {
  return has(name) ? split(text(name), ',') : std::vector<std::string>();
}

size_t Arguments::count(const std::string& name, size_t otherwise) const {
  return has(name) ? parse_integer(text(name)).value_or(0) : otherwise;
}

double Arguments::number(const std::string& name, double otherwise) const {
  return has(name) ? number_of(text(name)) : otherwise;
}

std::vector<double> Arguments::numbers(const std::string& name) const {
  std::vector<double> values;
  for (const std::string& part : list(name)) values.push_back(number_of(part));
  return values;
}

void Arguments::allow_one_of(const std::vector<std::string>& names) const {
  std::vector<std::string> given;
  for (const std::string& name : names) {
    if (has(name)) given.push_back(name);
  }
  if (given.size() > 1) bad_usage(given[0] + " and " + given[1] + " cannot be used together");
}

void Arguments::require_one_of(const std::vector<std::string>& names) const {
  allow_one_of(names);
  if (std::ranges::none_of(names, [&](const std::string& name) { return has(name); })) {
    bad_usage("one of these is required: " + listed(names));
  }
}

void Arguments::allow_only(const std::string& name, bool applies, const std::string& when) const {
  if (has(name) && !applies) bad_usage(name + " applies only " + when);
}

}  // namespace kith::cli
