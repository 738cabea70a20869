// How fast the command reads tables: from a file in the page cache to checked coordinates, on one
// thread.
#include <unistd.h>

#include <charconv>
#include <filesystem>
#include <fstream>

#include "bench/support/measure.hpp"
#include "bench/support/suite.hpp"
#include "cli/input/read_table.hpp"

namespace kith::bench {
namespace {

struct Style {
  const char* job;
  const char* title;
  char delimiter;
  char decimal_mark;
  const char* name;
  const char* line_end;
};

constexpr Style styles[] = {{"clean", "Clean CSV (target: 200 MB/s)", ',', '.', "", "\n"},
                            {"named", "Clean CSV with a quoted name (target: 200 MB/s)", ',', '.',
                             "\"Lyon, Rhône\",", "\n"},
                            {"spreadsheet", "Semicolons, decimal commas, CR LF and a quoted name",
                             ';', ',', "\"Saint-Étienne; Loire\";", "\r\n"}};

std::string text_of(const Cloud& cloud, const Style& style) {
  std::string text = *style.name != '\0' ? std::string("name") + style.delimiter : "";
  for (size_t axis = 0; axis < cloud.dim; ++axis) {
    text += "x" + std::to_string(axis);
    text += axis + 1 < cloud.dim ? std::string(1, style.delimiter) : style.line_end;
  }
  size_t axis = 0;
  for (const double coordinate : cloud.coords) {
    if (axis == 0) text += style.name;
    char digits[32];
    char* const end = std::to_chars(digits, std::end(digits), coordinate).ptr;
    for (const char* at = digits; at != end; ++at) text += *at == '.' ? style.decimal_mark : *at;
    if (++axis == cloud.dim) axis = 0;
    text += axis != 0 ? std::string(1, style.delimiter) : style.line_end;
  }
  return text;
}

void measure(const Cloud& cloud, const Style& style, Table& table) {
  const std::filesystem::path path =
      std::filesystem::temp_directory_path() / ("kith-reading-" + std::to_string(getpid()));
  std::ofstream(path, std::ios::binary) << text_of(cloud, style);
  const double megabytes = static_cast<double>(std::filesystem::file_size(path)) / 1e6;
  cli::Table read;
  const double milliseconds = median_times({[&] { read = cli::read_table_file(path, {}); }})[0];
  std::filesystem::remove(path);
  require_agreement(read.coords == cloud.coords, "the numbers written and read");
  table.add_row(cloud.name, {megabytes, milliseconds, 1000 * megabytes / milliseconds});
}

void run(const Suite& suite) {
  std::vector<std::string> sets = seven_sets;
  sets.emplace_back("letters");
  for (const Style& style : styles) {
    if (!suite.wants(style.job)) continue;
    Table table(style.title, {"MB", "ms", "MB/s"});
    suite.for_sets(sets, [&](const Cloud& cloud) { measure(cloud, style, table); });
  }
}

}  // namespace
}  // namespace kith::bench

int main(int argc, char** argv) { return kith::bench::run_suite(argc, argv, kith::bench::run); }
