#include <fast_float/fast_float.h>

#include <algorithm>
#include <utility>

#include "cli/failure.hpp"
#include "cli/input/decimal_marks.hpp"
#include "cli/input/encoding.hpp"
#include "cli/input/formats.hpp"
#include "cli/input/number.hpp"
#include "cli/input/table_builder.hpp"
#include "cli/text.hpp"

namespace kith::cli {
namespace {

constexpr size_t lines_a_report = 1 << 14;

// Where a column's cells go: places in the builder's row.
struct Use {
  static constexpr size_t none = SIZE_MAX;
  size_t number = none;
  size_t text = none;
  char decimal_mark = '.';
};

class TextTableReader {
 public:
  TextTableReader(std::string_view text, const Layout& layout, const TableRequest& request)
      : text_(text),
        layout_(layout),
        request_(request),
        reader_(text, layout.data, layout.delimiter),
        builder_(layout.schema, request),
        marks_(find_decimal_marks(text, layout, builder_.selection().numbers, request.format)),
        uses_(layout.schema.names.size()) {
    const Selection& selection = builder_.selection();
    for (size_t i = 0; i < selection.numbers.size(); ++i) {
      Use& use = uses_[selection.numbers[i]];
      if (use.number != Use::none) repeats_.emplace_back(i, use.number);
      if (use.number == Use::none) use = {i, Use::none, marks_[i]};
    }
    for (size_t i = 0; i < selection.texts.size(); ++i) {
      Use& use = uses_[selection.texts[i]];
      has_plain_path_ = has_plain_path_ && use.text == Use::none;
      use.text = i;
    }
    for (size_t column = 0; column < uses_.size(); ++column) {
      const Use& use = uses_[column];
      if (use.number != Use::none || use.text != Use::none || layout.schema.is_default[column] ||
          layout.delimiter == blanks) {
        fewest_cells_ = column + 1;
      }
    }
    for (const char c : {'\n', '\r', layout.delimiter, layout.delimiter == blanks ? '\t' : '\n'}) {
      ends_cell_[static_cast<unsigned char>(c)] = true;
    }
  }

  Table read() {
    for (size_t lines = 1; !reader_.at_end(); ++lines) {
      if (!read_plain_line()) read_any_line();
      if (lines % lines_a_report == 0) report(lines == lines_a_report);
    }
    if (comments_ > 0) builder_.note("passed over " + counted(comments_, "comment line"));
    return builder_.finish();
  }

 private:
  bool is_padding(char c) const { return c == ' ' || (c == '\t' && layout_.delimiter != '\t'); }

  // The common case, in one pass: a full row of bare numbers and text, perhaps in simple quotes.
  // Anything else is left for read_any_line.
  bool read_plain_line() {
    const std::string_view rest = reader_.rest();
    const char* at = rest.data();
    const char* const end = at + rest.size();
    const auto at_cell_end = [&] { return at == end || ends_cell_[static_cast<uint8_t>(*at)]; };
    const auto skip_padding = [&] {
      while (at != end && is_padding(*at)) ++at;
    };
    skip_padding();
    if (!has_plain_path_ || at == end || may_start_comment(*at) || may_start_total(at, end)) {
      return false;
    }
    for (const Use& use : uses_) {
      if (&use != uses_.data()) {
        if (at == end || is_line_end(*at)) return false;
        ++at;
        skip_padding();
      }
      const bool is_quoted = at != end && *at == '"';
      const char* const begin = at += is_quoted ? 1 : 0;
      if (use.number != Use::none) {
        const auto [stop, error] = fast_float::from_chars_advanced(
            at, end, builder_.numbers()[use.number],
            fast_float::parse_options(fast_float::chars_format::general, use.decimal_mark));
        at = stop;
        if (error != std::errc() || (use.decimal_mark == layout_.delimiter && !is_quoted))
          return false;
      } else if (is_quoted) {
        while (at != end && *at != '"' && !is_line_end(*at)) ++at;
      } else {
        while (!at_cell_end()) ++at;
        if (at == begin && layout_.delimiter == blanks) return false;
      }
      if (use.text != Use::none) builder_.texts()[use.text] = trim({begin, at});
      if (is_quoted && (at == end || *at++ != '"')) return false;
      if (!at_cell_end()) return false;
    }
    skip_padding();
    if (at != end && !is_line_end(*at)) return false;
    for (const auto& [to, from] : repeats_) builder_.numbers()[to] = builder_.numbers()[from];
    builder_.add_row("line", reader_.position().line);
    reader_.skip_line_of(at - rest.data());
    return true;
  }

  bool may_start_comment(char c) const {
    const std::optional<std::string>& mark = request_.format.comment;
    return mark ? mark->starts_with(c) : c == '#' || c == '%' || c == '/';
  }

  static bool may_start_total(const char* at, const char* end) {
    if (*at == '"' && ++at == end) return false;
    return (*at | 0x20) == 't' && end - at > 4 && (at[2] | 0x20) == 't' &&
           fold_case({at, 5}) == "total";
  }

  void read_any_line() {
    if (const auto comment = comment_text(reader_.line(), request_.format.comment)) {
      if (!is_row_with_marked_label(*comment)) {
        ++comments_;
        return reader_.skip_line();
      }
      if (!std::exchange(has_marked_label_, true)) {
        builder_.warn("line " + std::to_string(reader_.position().line) +
                      " starts like a comment but fits the table, so it is a row; --comment "
                      "settles it");
      }
    }
    reader_.read(record_);
    if (record_.is_malformed) {
      bad_data(place(record_.cells.size() - 1) +
               "a quotation mark opens the cell, but none closes it where it ends");
    }
    if (record_.width() > 0) add_record();
  }

  // Such as "#1 Store,3,4".
  bool is_row_with_marked_label(std::string_view comment) {
    if (request_.format.comment || comment.starts_with(' ') || uses_[0].number != Use::none ||
        layout_.schema.is_default[0]) {
      return false;
    }
    RecordReader(reader_.line(), {}, layout_.delimiter).read(record_);
    const auto is_number = [&](size_t column) {
      return classify(record_.cell(column)) == CellKind::number;
    };
    return record_.cells.size() >= fewest_cells_ && record_.width() <= uses_.size() &&
           std::ranges::any_of(builder_.selection().numbers, is_number);
  }

  void add_record() {
    if (record_.width() > uses_.size() || record_.cells.size() < fewest_cells_) {
      return reject_shape();
    }
    const Selection& selection = builder_.selection();
    for (size_t i = 0; i < selection.numbers.size(); ++i) {
      const std::optional<double> value =
          parse_number(record_.cells[selection.numbers[i]], marks_[i]);
      if (!value) return reject_cell(selection.numbers[i], marks_[i]);
      builder_.numbers()[i] = *value;
    }
    for (size_t i = 0; i < selection.texts.size(); ++i) {
      builder_.texts()[i] = record_.cells[selection.texts[i]];
    }
    if (is_called_total_and_last()) {
      if (builder_.is_sum_of_rows()) {
        return builder_.reject_row(place(0) + "the last row is the total of the others");
      }
      builder_.warn(place(0) + "the last row is called a total, but counts as a point");
    }
    builder_.add_row("line", record_.start.line);
  }

  bool is_called_total_and_last() const {
    const std::string_view name = record_.cells[0];
    return (is_same_name(name, "total") || is_same_name(name, "total:") ||
            is_same_name(name, "totals")) &&
           reader_.rest().find_first_not_of(" \t\r\n,;|") == std::string_view::npos;
  }

  void reject_shape() {
    const bool too_many = record_.width() > uses_.size();
    const size_t cells = too_many ? record_.width() : record_.cells.size();
    const std::string others = layout_.header_line != 0
                                   ? "the header at line " + std::to_string(layout_.header_line)
                                   : "the table";
    builder_.reject_row(
        place(std::min(cells, uses_.size())) + "the row has " + counted(cells, "cell") + ", but " +
            others + " has " + grouped(uses_.size()),
        std::string(too_many ? "A cell that holds the delimiter needs quotation marks; " : "") +
            "--delimiter says what parts the cells" + advice_at_top());
  }

  void reject_cell(size_t column, char mark) {
    const std::string_view cell = record_.cells[column];
    const char other_mark = mark == '.' ? ',' : '.';
    if (parse_number(cell, other_mark)) {
      return builder_.reject_row(place(column) + in_quotes(cell) +
                                     " is not a number where the decimal mark is \"" + mark + '"',
                                 std::string("--decimal ") + other_mark + " changes the mark");
    }
    builder_.reject_row(
        place(column) + (cell.empty() ? "the cell is empty" : in_quotes(cell) + " is not a number"),
        "--columns chooses other columns" + advice_at_top());
  }

  std::string advice_at_top() const {
    if (builder_.rows() > 0) return "";
    return layout_.header_line == 0 ? "; --header or --skip N says where the rows start"
                                    : "; --skip N passes over a title";
  }

  std::string place(size_t column) const {
    return "line " + std::to_string(record_.start.line) + ", " + layout_.schema.describe(column) +
           ": ";
  }

  void report(bool is_first) {
    const double fraction =
        static_cast<double>(reader_.position().offset) / static_cast<double>(text_.size());
    if (is_first) {
      builder_.reserve(static_cast<size_t>(1.05 * static_cast<double>(builder_.rows()) / fraction));
    }
    if (request_.on_progress) request_.on_progress(fraction);
  }

  std::string_view text_;
  const Layout& layout_;
  const TableRequest& request_;
  RecordReader reader_;
  TableBuilder builder_;
  std::vector<char> marks_;
  std::vector<Use> uses_;
  // Places in the builder's row that hold the same column: (copy, original).
  std::vector<std::pair<size_t, size_t>> repeats_;
  bool has_plain_path_ = true;
  bool ends_cell_[256] = {};
  // A row may stop short only of text that is not used.
  size_t fewest_cells_ = 0;
  Record record_;
  size_t comments_ = 0;
  bool has_marked_label_ = false;
};

}  // namespace

Table read_text(std::string_view bytes, const TableRequest& request) {
  std::vector<std::string> warnings;
  std::string storage;
  const std::string_view text = decode(bytes, request.format.encoding, storage, warnings);
  const Layout layout = find_layout(text, request, warnings);
  Table table = TextTableReader(text, layout, request).read();
  table.warnings.insert(table.warnings.begin(), warnings.begin(), warnings.end());
  return table;
}

}  // namespace kith::cli
