#include "cli/commands/flags.hpp"

#include <algorithm>
#include <cmath>

#include "cli/failure.hpp"
#include "cli/input/number.hpp"
#include "cli/text.hpp"

namespace kith::cli {
namespace {

using enum Flag::Kind;

constexpr double earth_radius_km = 6371.0088;
// In the order of the KITH_METHOD_ values.
constexpr const char* methods = "auto|brute-force|celltree|cut-planes|cells|spheres";

std::vector<Flag> reading_flags() {
  return {
      {"-c,--columns", text, "A,B", "Coordinates, by name or number from 1; default: the numeric"},
      {"--delimiter", text, "CHAR", "What parts the cells: a character, tab or space"},
      {"--decimal", choice, ".|,", "The decimal mark; the other may part thousands"},
      {"--header", toggle, "", "The table starts with names, even if they are numbers"},
      {"--no-header", toggle, "", "The table starts with a point"},
      {"--skip", count, "N", "Pass over the first N lines"},
      {"--comment", text, "MARK", "What starts a comment line, or none; default: #, % and //"},
      {"--encoding", text, "NAME", "The text's encoding, as iconv calls it"},
      {"--skip-bad-rows", toggle, "", "Leave out rows with missing or bad numbers, and say so"}};
}

std::vector<Flag> metric_flags() {
  return {{"-m,--metric", text, "NAME",
           "euclidean (default), manhattan, chebyshev, l3 or any Lp, great-circle"},
          {"--periods", numbers, "X,Y", "Wrap each axis at this length; inf for one that does not"},
          {"--sphere-radius", distance, "R", "For great-circle; default: the Earth's, in km"}};
}

std::vector<Flag> output_flags(unsigned shared) {
  std::vector<Flag> list = {
      {"-o,--output", text, "FILE", "Write the result to a CSV file, or a .npy file"}};
  if ((shared & with_label) != 0) {
    list.push_back({"-l,--label", text, "COLUMN", "Name the rows, in the result and any picture"});
  }
  if ((shared & with_picture) != 0) {
    list.push_back({"--svg", text, "FILE", "Draw the result"});
    list.push_back({"--svg-columns", text, "X,Y", "The picture's axes; default: the first two"});
    list.push_back({"--title", text, "TEXT", "The picture's title"});
    list.push_back({"--stretch", toggle, "", "Scale the picture's axes apart, to fill the page"});
  }
  return list;
}

std::vector<Flag> work_flags() {
  return {{"--threads", count, "N", "The most threads to use; default: all"},
          {"--method", choice, methods, "How to compute; every method gives the same answer"},
          {"--memory-limit", text, "SIZE", "The most memory for the work, such as 500M or 8G"},
          {"-q,--quiet", toggle, "", "Print no summary and no progress bar, only warnings"}};
}

double power_of(const std::string& name) {
  if (name == "euclidean") return 2;
  if (name == "manhattan") return 1;
  if (name == "chebyshev") return INFINITY;
  const bool is_lp = name.starts_with('l') && name.find(',') == std::string::npos;
  const double p = is_lp ? parse_number(name.substr(1)).value_or(0) : 0;
  if (!(p >= 1)) {
    bad_usage(
        "--metric takes euclidean, manhattan, chebyshev, great-circle, or l and a power of "
        "1 or more such as l3, not " +
        in_quotes(name));
  }
  return p;
}

char delimiter_of(const std::string& name) {
  if (name == "tab" || name == "\\t") return '\t';
  if (name == "space") return ' ';
  if (name.size() != 1 || name.find_first_of("\"\r\n0123456789.+-eE") == 0) {
    bad_usage("--delimiter takes tab, space or one character that is no part of a number, not " +
              in_quotes(name));
  }
  return name[0];
}

}  // namespace

std::vector<FlagGroup> flags(std::vector<Flag> own, unsigned shared) {
  if ((shared & with_file) != 0) {
    own.insert(own.begin(),
               {"FILE", text, "", "A table, .npy or PLY file, or - for standard input", true});
  }
  std::vector<FlagGroup> groups = {{"Options", std::move(own)}};
  if ((shared & with_metric) != 0) groups.push_back({"Distance", metric_flags()});
  if ((shared & with_reading) != 0) groups.push_back({"Input", reading_flags()});
  if ((shared & with_output) != 0) groups.push_back({"Output", output_flags(shared)});
  groups.push_back({"Work", work_flags()});
  return groups;
}

MetricChoice::MetricChoice(const Arguments& arguments)
    : sphere_radius(arguments.number("--sphere-radius", earth_radius_km)),
      periods(arguments.numbers("--periods")) {
  const std::string name = fold_case(arguments.text("--metric", "euclidean"));
  is_great_circle = name == "great-circle" || name == "haversine";
  if (!is_great_circle) p = power_of(name);
  arguments.allow_only("--sphere-radius", is_great_circle, "with --metric great-circle");
  arguments.allow_only("--periods", !is_great_circle, "to metrics other than great-circle");
}

double MetricChoice::period(size_t axis) const {
  return periods.empty() ? INFINITY : periods[std::min(axis, periods.size() - 1)];
}

Metric MetricChoice::make(size_t dim) const {
  if (is_great_circle) return Metric::great_circle(sphere_radius);
  if (periods.empty()) return Metric::minkowski(p);
  if (periods.size() != 1 && periods.size() != dim) {
    bad_usage("--periods has " + counted(periods.size(), "length") + ", but the points have " +
              counted(dim, "axis", "axes"));
  }
  return Metric::periodic(p, periods.size() == 1 ? std::vector<double>(dim, periods[0]) : periods);
}

std::string MetricChoice::description() const {
  if (is_great_circle) {
    return "great-circle distance " +
           (unit().empty() ? "on a sphere of radius " + rounded(sphere_radius) : "in" + unit());
  }
  const std::string name = p == 2          ? "Euclidean"
                           : p == 1        ? "Manhattan"
                           : std::isinf(p) ? "Chebyshev"
                                           : "L" + rounded(p);
  return (periods.empty() ? "" : "periodic ") + name + " distance";
}

std::string MetricChoice::unit() const {
  return is_great_circle && sphere_radius == earth_radius_km ? " km" : "";
}

TableRequest table_request(const Arguments& arguments) {
  TableRequest request;
  request.coordinates = arguments.list("--columns");
  request.skips_bad_rows = arguments.has("--skip-bad-rows");
  TextFormat& format = request.format;
  format.encoding = arguments.text("--encoding");
  format.skipped_lines = arguments.count("--skip");
  if (arguments.has("--delimiter")) format.delimiter = delimiter_of(arguments.text("--delimiter"));
  if (arguments.has("--decimal")) format.decimal_mark = arguments.text("--decimal")[0];
  arguments.allow_one_of({"--header", "--no-header"});
  if (arguments.has("--header")) format.has_header = true;
  if (arguments.has("--no-header")) format.has_header = false;
  if (arguments.has("--comment")) {
    format.comment = arguments.text("--comment") == "none" ? "" : arguments.text("--comment");
  }
  return request;
}

size_t memory_limit(const Arguments& arguments) {
  std::string size = fold_case(arguments.text("--memory-limit", "0"));
  for (const char suffix : {'b', 'i'}) {
    if (size.ends_with(suffix)) size.pop_back();
  }
  const size_t prefix = size.empty() ? std::string::npos : std::string("kmgt").find(size.back());
  if (prefix != std::string::npos) size.pop_back();
  const double bytes =
      std::ldexp(parse_number(trim(size)).value_or(-1), 10 * static_cast<int>(prefix + 1));
  if (!(bytes >= 0 && bytes < 0x1p63)) {
    bad_usage("--memory-limit takes a size such as 500M or 8G, not " +
              in_quotes(arguments.text("--memory-limit")));
  }
  return static_cast<size_t>(std::ceil(bytes));
}

Options options_from(const Arguments& arguments) {
  const std::vector<std::string> names = split(methods, '|');
  const auto method = std::ranges::find(names, arguments.text("--method", "auto")) - names.begin();
  Options options;
  options.threads(arguments.count("--threads"))
      .method(static_cast<int32_t>(method))
      .memory_limit(memory_limit(arguments));
  return options;
}

std::string method_name(int32_t method) { return split(methods, '|').at(method); }

}  // namespace kith::cli
