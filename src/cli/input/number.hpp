// Numbers as people and spreadsheets write them.
#pragma once

#include <optional>
#include <string_view>

namespace kith::cli {

/// The whole cell as a number, correctly rounded. `decimal_mark` is a point or a comma; the other,
/// a space or an apostrophe may part the thousands. NaN and infinities are numbers here.
std::optional<double> parse_number(std::string_view cell, char decimal_mark = '.');

enum class CellKind {
  missing,    ///< Empty, or a word such as NA.
  number,     ///< With either decimal mark.
  decorated,  ///< A number with a unit, a currency or brackets.
  text
};

CellKind classify(std::string_view cell);

}  // namespace kith::cli
