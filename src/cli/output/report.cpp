#include "cli/output/report.hpp"

#include <algorithm>
#include <bit>
#include <deque>
#include <future>

#include "cli/failure.hpp"
#include "cli/text.hpp"

namespace kith::cli {
namespace {

constexpr size_t lines_a_block = 1 << 15;
constexpr size_t most_writing_threads = 16;

// Blocks of lines are formatted on several threads, and written in order.
void write_lines(size_t lines, const std::function<void(std::string&, size_t)>& append_line,
                 size_t threads, OutputFile& file, std::atomic<double>& done) {
  const auto format = [&](size_t begin) {
    std::string block;
    const size_t end = std::min(lines, begin + lines_a_block);
    for (size_t line = begin; line < end; ++line) append_line(block, line);
    return block;
  };
  const bool alone = threads == 1 || lines <= lines_a_block;
  const auto policy = alone ? std::launch::deferred : std::launch::async | std::launch::deferred;
  std::deque<std::future<std::string>> blocks;
  for (size_t next = 0; next < lines || !blocks.empty(); blocks.pop_front()) {
    for (; next < lines && blocks.size() < std::min(threads, most_writing_threads);
         next += lines_a_block) {
      blocks.push_back(std::async(policy, format, next));
    }
    if (!file.write(blocks.front().get())) return;
    done = static_cast<double>(next) / static_cast<double>(lines);
  }
}

bool looks_like_formula(std::string_view text) {
  const size_t first = text.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos) return false;
  text.remove_prefix(first);
  if (text.starts_with('-') && text.find_first_not_of("0123456789.", 1) == std::string_view::npos) {
    return false;
  }
  // Some spreadsheets accept the full-width forms as well.
  constexpr std::string_view signs[] = {"=", "+", "-", "@", "＝", "＋", "－", "＠"};
  return std::ranges::any_of(signs, [&](std::string_view sign) { return text.starts_with(sign); });
}

void append_text(std::string& line, std::string_view text) {
  line += looks_like_formula(text) ? "\"'" : "\"";
  for (const char c : text) {
    if (c == '"') line += c;
    line += c;
  }
  line += '"';
}

void append_little_endian(std::string& bytes, uint64_t value, size_t size) {
  char buffer[sizeof value];
  for (size_t i = 0; i < sizeof value; ++i) buffer[i] = static_cast<char>(value >> 8 * i);
  bytes.append(buffer, size);
}

std::string npy_header(const Report& report) {
  std::string fields;
  bool is_matrix = true;
  for (const Report::Numbers& column : report.number_columns) {
    fields += "('" + column.name + (column.reals ? "', '<f8'), " : "', '<i8'), ");
    is_matrix = is_matrix && column.reals;
  }
  std::string text = "{'descr': " + (is_matrix ? "'<f8'" : "[" + fields + "]") +
                     ", 'fortran_order': False, 'shape': (" + std::to_string(report.lines) + "," +
                     (is_matrix ? " " + std::to_string(report.number_columns.size()) : "") + "), }";
  std::string header("\x93NUMPY\1\0", 8);
  constexpr size_t alignment = 64;
  while ((header.size() + 2 + text.size() + 1) % alignment != 0) text += ' ';
  if (text.size() >= UINT16_MAX) bad_usage("the result has too many columns for a .npy file");
  append_little_endian(header, text.size() + 1, 2);
  return header + text + '\n';
}

}  // namespace

Report& Report::integers(std::string name, Cells<int64_t> cells) {
  number_columns.push_back({std::move(name), std::move(cells), nullptr});
  return *this;
}

Report& Report::reals(std::string name, Cells<double> cells) {
  number_columns.push_back({std::move(name), nullptr, std::move(cells)});
  return *this;
}

Report& Report::texts(std::string name, Cells<std::string_view> cells) {
  text_columns.push_back({std::move(name), std::move(cells)});
  return *this;
}

void write_csv(const Report& report, size_t threads, OutputFile& file, std::atomic<double>& done) {
  std::string header;
  for (const Report::Numbers& column : report.number_columns) header += column.name + ',';
  for (const Report::Texts& column : report.text_columns) header += column.name + ',';
  header.back() = '\n';
  if (!file.write(header)) return;
  const auto append_line = [&](std::string& block, size_t line) {
    for (const Report::Numbers& column : report.number_columns) {
      if (column.reals) {
        append_number(block, column.reals(line));
      } else {
        append_number(block, column.integers(line));
      }
      block += ',';
    }
    for (const Report::Texts& column : report.text_columns) {
      append_text(block, column.cells(line));
      block += ',';
    }
    block.back() = '\n';
  };
  write_lines(report.lines, append_line, threads, file, done);
}

void write_npy(const Report& report, size_t threads, OutputFile& file, std::atomic<double>& done) {
  if (!file.write(npy_header(report))) return;
  const auto append_line = [&](std::string& block, size_t line) {
    for (const Report::Numbers& column : report.number_columns) {
      append_little_endian(block,
                           column.reals ? std::bit_cast<uint64_t>(column.reals(line))
                                        : static_cast<uint64_t>(column.integers(line)),
                           sizeof(uint64_t));
    }
  };
  write_lines(report.lines, append_line, threads, file, done);
}

}  // namespace kith::cli
