// WKT is the well-known text of the Open Geospatial Consortium's simple features.
#include "cli/input/places.hpp"

#include <algorithm>
#include <initializer_list>
#include <string>

#include "cli/input/number.hpp"
#include "cli/text.hpp"

namespace kith::cli {
namespace {

constexpr size_t longest_cell = 200;
constexpr size_t none = std::string_view::npos;

// Removes the first of `marks` that starts the text, and the spaces after it.
bool take(std::string_view& text, std::initializer_list<std::string_view> marks) {
  for (const std::string_view mark : marks) {
    if (!text.starts_with(mark)) continue;
    text = trim(text.substr(mark.size()));
    return true;
  }
  return false;
}

// Removes a compass letter from either end, and returns it as a capital, or else 0.
char take_compass(std::string_view& cell) {
  // In 48d30m15s, the s stands for seconds.
  const std::string_view letters = cell.find('m') == none ? "NSEWnsew" : "NSEW";
  const bool leads = letters.find(cell.front()) != none;
  const char letter = leads ? cell.front() : cell.back();
  if (letters.find(letter) == none) return 0;
  cell = trim(cell.substr(leads ? 1 : 0, cell.size() - 1));
  return static_cast<char>(letter & ~0x20);
}

// Most cells are, and no such cell is an angle or a point.
bool is_bare_number(std::string_view cell) {
  return std::ranges::all_of(cell, [](char c) { return (c >= '0' && c <= '9') || c == '.'; });
}

std::optional<double> plain_number(std::string_view text) {
  return text.find_first_of(", ") == none ? parse_number(text) : std::nullopt;
}

std::optional<CellPoint> parse_wkt(std::string_view cell) {
  if (cell.starts_with("SRID=")) cell = trim(cell.substr(cell.find(';') + 1));
  const size_t open = cell.find('(');
  if (open == none || !cell.ends_with(')')) return std::nullopt;
  std::string tag = fold_case(cell.substr(0, open));
  std::erase(tag, ' ');
  if (tag != "point" && tag != "pointz" && tag != "pointm" && tag != "pointzm") return std::nullopt;
  CellPoint point{CellPoint::Notation::wkt};
  size_t count = 0;
  for (std::string_view rest = trim(cell.substr(open + 1, cell.size() - open - 2)); !rest.empty();
       ++count) {
    const size_t end = std::min(rest.find(' '), rest.size());
    const std::optional<double> value = plain_number(rest.substr(0, end));
    if (!value) return std::nullopt;
    if (count < point.values.size()) point.values[count] = *value;
    rest = trim(rest.substr(end));
  }
  if (count < 2 || count > 4) return std::nullopt;
  point.dim = count == 2 || tag == "pointm" ? 2 : 3;
  return point;
}

std::optional<CellPoint> pair_of(std::string_view first, std::string_view second) {
  const std::optional<double> a = plain_number(first);
  const std::optional<double> b = plain_number(second);
  if (a && b) {
    return CellPoint{CellPoint::Notation::pair,
                     2,
                     {*a, *b},
                     first.find('.') != none && second.find('.') != none};
  }
  std::optional<Angle> north = parse_angle(first);
  std::optional<Angle> east = parse_angle(second);
  if (!north || !east) return std::nullopt;
  if (north->compass == Compass::east_west) std::swap(*north, *east);
  const bool has_letters =
      north->compass == Compass::north_south && east->compass == Compass::east_west;
  const bool has_none = north->compass == Compass::none && east->compass == Compass::none;
  if (!has_letters && !(has_none && first.find("°") != none)) return std::nullopt;
  return CellPoint{has_letters ? CellPoint::Notation::compass : CellPoint::Notation::pair,
                   2,
                   {north->degrees, east->degrees},
                   first.find('.') != none || first.find("°") != none};
}

}  // namespace

std::optional<Angle> parse_angle(std::string_view cell) {
  if (cell.empty() || cell.size() > longest_cell) return std::nullopt;
  if (is_bare_number(cell)) return std::nullopt;
  const char letter = take_compass(cell);
  const bool has_minus = take(cell, {"-", "\u2212"});
  if (has_minus && letter != 0) return std::nullopt;
  take(cell, {"+"});

  double total = 0;
  double unit = 1;
  size_t parts = 0;
  bool has_sign = false;
  for (bool has_fraction = false; !cell.empty(); ++parts) {
    std::string digits(cell.substr(0, cell.find_first_not_of("0123456789.,")));
    cell = trim(cell.substr(digits.size()));
    std::replace(digits.begin(), digits.end(), ',', '.');
    const std::optional<double> value = parse_number(digits);
    if (!value || has_fraction || parts == 3 || (parts > 0 && *value > 60)) return std::nullopt;
    has_fraction = digits.find('.') != none;
    total = 60 * total + *value;
    unit *= parts > 0 ? 60 : 1;
    if (parts == 0) has_sign = take(cell, {"°", "º", "˚", "deg", "d"});
    if (parts == 1) take(cell, {"′", "'", "’", "´", "m"});
    if (parts == 2) take(cell, {"″", "\"", "''", "′′", "’’", "”", "s"});
    if (cell.size() > 1) take(cell, {":", letter != 0 ? "-" : ":"});
  }
  if (parts == 0 || (parts == 1 && !has_sign && letter == 0)) return std::nullopt;
  const bool is_negative = has_minus || letter == 'S' || letter == 'W';
  return Angle{(is_negative ? -total : total) / unit,
               letter == 0                      ? Compass::none
               : letter == 'N' || letter == 'S' ? Compass::north_south
                                                : Compass::east_west,
               has_sign && (parts > 1 || letter != 0)};
}

std::optional<CellPoint> parse_point(std::string_view cell) {
  if (cell.size() < 3 || cell.size() > longest_cell) return std::nullopt;
  if (const std::optional<CellPoint> point = parse_wkt(cell)) return point;
  // Each half may have a decimal comma.
  if (std::ranges::count(cell, ',') > 3) return std::nullopt;
  const bool is_bracketed = cell.front() == '[' && cell.back() == ']';
  if (is_bracketed || (cell.front() == '(' && cell.back() == ')')) {
    cell = trim(cell.substr(1, cell.size() - 2));
  }
  // A space parts only angles: plain numbers with a space between them are two cells of a table.
  const char* const separators = cell.find_first_of("NS") != none ? ",; " : ",;";
  for (size_t at = cell.find_first_of(separators); at != none;
       at = cell.find_first_of(separators, at + 1)) {
    std::optional<CellPoint> point = pair_of(trim(cell.substr(0, at)), trim(cell.substr(at + 1)));
    if (!point) continue;
    if (is_bracketed && point->notation == CellPoint::Notation::pair) {
      point->notation = CellPoint::Notation::bracketed;
    }
    return point;
  }
  return std::nullopt;
}

bool is_place(std::string_view cell) {
  if (is_bare_number(cell) || cell.find_first_of("0123456789") == none) return false;
  if (const std::optional<Angle> angle = parse_angle(cell)) return angle->is_unmistakable;
  const std::optional<CellPoint> point = parse_point(cell);
  return point && point->is_unmistakable;
}

}  // namespace kith::cli
