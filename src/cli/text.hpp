// Small helpers for UTF-8 text and for the wording of messages.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace kith::cli {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_line_end(char c) { return c == '\n' || c == '\r'; }

/// Without the spaces, tabs, NULs, no-break spaces and byte-order marks at either end.
std::string_view trim(std::string_view text);
/// Lower case for the Latin, Greek and Cyrillic letters of one or two bytes.
std::string fold_case(std::string_view text);
std::vector<std::string> split(std::string_view text, char separator);
/// The length of the valid UTF-8 character that starts `text`, or 0.
size_t character_length(std::string_view text);
void append_character(std::string& text, char32_t character);
/// The whole of `text` as an integer.
std::optional<int64_t> parse_integer(std::string_view text);

/// At most `limit` characters, with control characters and invalid bytes replaced.
std::string printable(std::string_view text, size_t limit = 60);
/// Printable, and in quotation marks.
std::string in_quotes(std::string_view text);
/// "a, b, c"; the middle of a long list is left out.
std::string listed(std::span<const std::string> items);
/// "1,234".
std::string grouped(uint64_t count);
/// "1 pair", "1,234 pairs".
std::string counted(uint64_t count, const std::string& noun, const std::string& plural = "");
/// Six significant digits, for people to read.
std::string rounded(double value);
/// The shortest text that reads back as `value`.
void append_number(std::string& text, double value);
void append_number(std::string& text, int64_t value);

}  // namespace kith::cli
