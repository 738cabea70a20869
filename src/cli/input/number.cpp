#include "cli/input/number.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <string>

#include "cli/text.hpp"

namespace kith::cli {
namespace {

std::optional<double> parse_plain(std::string_view cell, char decimal_mark) {
  double value = 0;
  const char* begin = cell.data();
  const char* end = begin + cell.size();
  const fast_float::parse_options options(fast_float::chars_format::general, decimal_mark);
  const auto [stop, error] = fast_float::from_chars_advanced(begin, end, value, options);
  if (error == std::errc::invalid_argument || stop != end) return std::nullopt;
  return value;
}

bool take(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

size_t leading_digits(std::string_view text) {
  return std::ranges::find_if_not(text, is_digit) - text.begin();
}

// Moves the whole part of a number from `cell` to `plain`, without its thousands separators.
bool take_whole_part(std::string_view& cell, char decimal_mark, std::string& plain) {
  const size_t first = leading_digits(cell);
  const bool may_group = first >= 1 && first <= 3 && cell[0] != '0';
  plain += cell.substr(0, first);
  cell.remove_prefix(first);
  if (!may_group) return true;
  for (const char* separator :
       {decimal_mark == '.' ? "," : ".", " ", "\u00A0", "\u202F", "\u2009", "'", "\u2019"}) {
    if (!cell.starts_with(separator)) continue;
    while (take(cell, separator)) {
      if (leading_digits(cell) != 3) return false;
      plain += cell.substr(0, 3);
      cell.remove_prefix(3);
    }
    // Nobody groups the digits of scientific notation.
    return cell.find_first_of("eEdD") == std::string_view::npos;
  }
  return true;
}

bool is_number(std::string_view cell) {
  return parse_number(cell, '.').has_value() || parse_number(cell, ',').has_value();
}

bool is_missing(std::string_view cell) {
  constexpr std::string_view words[] = {"",      "na",    "n/a",    "n.a.",   "nan",     "-nan",
                                        "null",  "none",  "nil",    "\\n",    "<na>",    "-",
                                        "--",    "–",     "—",      "#n/a",   "#value!", "#div/0!",
                                        "#num!", "#ref!", "#name?", "#null!", "?",       "."};
  return cell.size() < 8 && std::ranges::find(words, fold_case(cell)) != std::end(words);
}

bool is_decorated(std::string_view cell) {
  constexpr size_t longest_unit = 6;
  for (const char* prefix : {"(", "-", "$", "€", "£", "¥", "<", ">", "~", "'"}) take(cell, prefix);
  const size_t end = cell.find_last_of("0123456789") + 1;
  return end > 0 && cell.size() - end <= longest_unit && is_number(trim(cell.substr(0, end)));
}

}  // namespace

std::optional<double> parse_number(std::string_view cell, char decimal_mark) {
  if (const std::optional<double> value = parse_plain(cell, decimal_mark)) return value;
  std::string plain;
  if (take(cell, "-") || take(cell, "\u2212") || take(cell, "\u2013")) {
    plain = "-";
  } else {
    take(cell, "+");
  }
  if (cell.starts_with('-') || !take_whole_part(cell, decimal_mark, plain)) return std::nullopt;
  plain += cell;
  // Fortran writes 1.5D+03.
  const size_t letter = plain.find_first_of("dD");
  if (letter != std::string::npos && plain.find(decimal_mark) < letter) plain[letter] = 'e';
  return parse_plain(plain, decimal_mark);
}

CellKind classify(std::string_view cell) {
  if ((cell.empty() || !is_digit(cell[0])) && is_missing(cell)) return CellKind::missing;
  if (is_number(cell)) return CellKind::number;
  return is_decorated(cell) ? CellKind::decorated : CellKind::text;
}

}  // namespace kith::cli
