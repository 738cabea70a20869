#include "cli/text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace kith::cli {
namespace {

char32_t lower_case(char32_t c) {
  const auto within = [c](char32_t first, char32_t last) { return c >= first && c <= last; };
  if (within('A', 'Z') || (within(0xC0, 0xDE) && c != 0xD7) || within(0x391, 0x3AB) ||
      within(0x410, 0x42F)) {
    return c + 0x20;
  }
  if (within(0x400, 0x40F)) return c + 0x50;
  if (within(0x100, 0x137) || within(0x14A, 0x177)) return c | 1;
  if (within(0x139, 0x148) || within(0x179, 0x17E)) return c + (c & 1);
  return c;
}

template <class... Arguments>
void append_chars(std::string& text, Arguments... arguments) {
  char digits[32];
  text.append(digits, std::to_chars(digits, std::end(digits), arguments...).ptr - digits);
}

}  // namespace

std::string_view trim(std::string_view text) {
  using namespace std::string_view_literals;
  constexpr std::string_view paddings[] = {" ", "\t", "\0"sv, "\u00A0", "\u3000", "\uFEFF"};
  const auto is_plain = [](char c) { return c > ' ' && c < '\x7F'; };
  while (!text.empty() && !(is_plain(text.front()) && is_plain(text.back()))) {
    const size_t before = text.size();
    for (const std::string_view padding : paddings) {
      if (text.starts_with(padding)) text.remove_prefix(padding.size());
      if (text.ends_with(padding)) text.remove_suffix(padding.size());
    }
    if (text.size() == before) break;
  }
  return text;
}

std::string fold_case(std::string_view text) {
  std::string folded;
  while (!text.empty()) {
    const size_t length = character_length(text);
    if (length == 1) {
      append_character(folded, lower_case(static_cast<unsigned char>(text[0])));
    } else if (length == 2) {
      append_character(folded, lower_case((text[0] & 0x1F) << 6 | (text[1] & 0x3F)));
    } else {
      folded += text[0];
    }
    text.remove_prefix(length == 2 ? 2 : 1);
  }
  return folded;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts;
  for (size_t begin = 0; begin <= text.size();) {
    const size_t end = std::min(text.find(separator, begin), text.size());
    parts.emplace_back(trim(text.substr(begin, end - begin)));
    begin = end + 1;
  }
  return parts;
}

size_t character_length(std::string_view text) {
  const auto byte = [&](size_t i) { return static_cast<unsigned char>(text[i]); };
  if (byte(0) < 0x80) return 1;
  if (byte(0) < 0xC2 || byte(0) > 0xF4) return 0;
  const size_t length = byte(0) < 0xE0 ? 2 : byte(0) < 0xF0 ? 3 : 4;
  if (text.size() < length) return 0;
  char32_t character = byte(0) & (0x7F >> length);
  for (size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) return 0;
    character = character << 6 | (byte(i) & 0x3F);
  }
  constexpr char32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  const bool surrogate = character >= 0xD800 && character <= 0xDFFF;
  return character < least[length] || character > 0x10FFFF || surrogate ? 0 : length;
}

void append_character(std::string& text, char32_t character) {
  const int tail = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  constexpr char32_t leads[] = {0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(leads[tail] | character >> 6 * tail);
  for (int i = tail - 1; i >= 0; --i) text += static_cast<char>(0x80 | (character >> 6 * i & 0x3F));
}

std::optional<int64_t> parse_integer(std::string_view text) {
  int64_t value = 0;
  const char* begin = text.data();
  const char* end = begin + text.size();
  const auto [stop, error] = std::from_chars(begin, end, value);
  if (error != std::errc() || stop != end) return std::nullopt;
  return value;
}

std::string printable(std::string_view text, size_t limit) {
  std::string shown;
  for (size_t count = 0; !text.empty(); ++count) {
    if (count == limit) return shown + "…";
    const std::string_view character = text.substr(0, character_length(text));
    if (character == "\t" || character == "\n" || character == "\r") {
      shown += ' ';
    } else if (character < " " || (character >= "\x7F" && character < "\u00A0") ||
               character == "\xEF\xBF\xBE" || character == "\xEF\xBF\xBF") {
      shown += "\uFFFD";
    } else {
      shown += character;
    }
    text.remove_prefix(std::max<size_t>(1, character.size()));
  }
  return shown;
}

std::string in_quotes(std::string_view text) { return '"' + printable(text) + '"'; }

std::string listed(std::span<const std::string> items) {
  constexpr size_t shown = 20;
  std::string text;
  for (size_t i = 0; i < items.size(); ++i) {
    if (i < shown || i + 1 == items.size()) {
      text += (i == 0 ? "" : ", ") + printable(items[i]);
    } else if (i == shown) {
      text += ", …";
    }
  }
  return text;
}

std::string grouped(uint64_t count) {
  std::string text = std::to_string(count);
  for (size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, ",");
  return text;
}

std::string counted(uint64_t count, const std::string& noun, const std::string& plural) {
  return grouped(count) + " " + (count == 1 ? noun : plural.empty() ? noun + "s" : plural);
}

std::string rounded(double value) {
  std::string text;
  if (std::abs(value) >= 1e5 && std::abs(value) < 1e15) {
    append_chars(text, value, std::chars_format::fixed, 0);
  } else {
    append_chars(text, value, std::chars_format::general, 6);
  }
  return text;
}

void append_number(std::string& text, double value) { append_chars(text, value); }
void append_number(std::string& text, int64_t value) { append_chars(text, value); }

}  // namespace kith::cli
