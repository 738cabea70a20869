#include "cli/input/selection.hpp"

#include <algorithm>

#include "cli/failure.hpp"
#include "cli/text.hpp"

namespace kith::cli {
namespace {

using Columns = std::vector<size_t>;

bool has(const Columns& columns, size_t column) {
  return std::ranges::find(columns, column) != columns.end();
}

Columns columns_where(const Schema& schema, const std::function<bool(size_t)>& test) {
  Columns columns;
  for (size_t column = 0; column < schema.names.size(); ++column) {
    if (test(column)) columns.push_back(column);
  }
  return columns;
}

std::string list_names(const Schema& schema, const Columns& columns) {
  std::vector<std::string> names;
  for (const size_t column : columns) names.push_back(schema.name(column));
  return listed(names);
}

std::string list_all(const Schema& schema) {
  return "the columns are " +
         list_names(schema, columns_where(schema, [](size_t) { return true; }));
}

size_t find_column(const Schema& schema, const std::string& name) {
  Columns found = columns_where(schema, [&](size_t i) { return schema.names[i] == name; });
  if (found.empty()) {
    found = columns_where(schema, [&](size_t i) { return is_same_name(schema.names[i], name); });
  }
  if (found.size() == 1) return found[0];
  if (found.size() > 1) {
    bad_usage("columns " + std::to_string(found[0] + 1) + " and " + std::to_string(found[1] + 1) +
              " are both called " + in_quotes(name) + "; choose one by its number");
  }
  const std::optional<int64_t> number = parse_integer(name);
  if (number && *number >= 1 && *number <= std::ssize(schema.names)) return *number - 1;
  bad_usage("there is no column " + in_quotes(name) + "; " + list_all(schema) +
            (number ? ", and their numbers start at 1" : ""));
}

// A name, a number, or a range of numbers such as 3-10.
Columns find_columns(const Schema& schema, const std::vector<std::string>& names, bool ranges) {
  Columns columns;
  for (const std::string& name : names) {
    const std::vector<std::string> ends = split(name, '-');
    if (ranges && ends.size() == 2 && parse_integer(ends[0]) && parse_integer(ends[1]) &&
        std::ranges::find(schema.names, name) == schema.names.end()) {
      const size_t first = find_column(schema, ends[0]);
      const size_t last = find_column(schema, ends[1]);
      if (first > last) bad_usage("the range of columns " + name + " runs backwards");
      for (size_t column = first; column <= last; ++column) columns.push_back(column);
    } else {
      columns.push_back(find_column(schema, name));
    }
  }
  return columns;
}

// "pickupLat (deg)" gives pickup, lat and deg.
std::vector<std::string> words_of(std::string_view name) {
  std::string spaced;
  bool after_lower = false;
  for (const char c : name) {
    const bool lower = (c >= 'a' && c <= 'z') || (c & 0x80) != 0;
    const bool upper = c >= 'A' && c <= 'Z';
    if (upper && after_lower) spaced += ' ';
    spaced += lower || upper ? c : ' ';
    after_lower = lower;
  }
  return split(fold_case(spaced), ' ');
}

// The candidates whose whole name is one of `words` or, failing that, holds one.
Columns named_like(const Schema& schema, const Columns& candidates,
                   const std::vector<std::string>& words) {
  Columns whole;
  Columns partial;
  for (const size_t column : candidates) {
    const std::string& name = schema.names[column];
    if (std::ranges::find(words, fold_case(name)) != words.end()) whole.push_back(column);
    const std::vector<std::string> parts = words_of(name);
    if (std::ranges::find_first_of(parts, words) != parts.end()) partial.push_back(column);
  }
  return whole.empty() ? partial : whole;
}

Columns latitude_and_longitude(const Schema& schema, const Columns& columns, bool chosen,
                               std::vector<std::string>& notes) {
  if (chosen && columns.size() != 2) {
    bad_usage("great-circle distance takes two columns, latitude and longitude, not " +
              list_names(schema, columns));
  }
  const Columns candidates = chosen ? columns : columns_where(schema, [](size_t) { return true; });
  const Columns north = named_like(schema, candidates, {"lat", "latitude"});
  const Columns east = named_like(schema, candidates, {"lon", "lng", "long", "longitude"});
  if (north.size() == 1 && east.size() == 1 && north != east) return {north[0], east[0]};
  const auto is_unnamed = [&](size_t column) { return schema.names[column].empty(); };
  if (!chosen && !(columns.size() == 2 && std::ranges::all_of(columns, is_unnamed))) {
    bad_usage("cannot tell which are the latitude and the longitude; " + list_all(schema) +
              ". Name them with --columns LATITUDE,LONGITUDE");
  }
  Columns ordered = columns;
  if (north == Columns{columns[1]} || east == Columns{columns[0]}) {
    std::swap(ordered[0], ordered[1]);
  }
  notes.push_back("took " + schema.describe(ordered[0]) + " as the latitude and " +
                  schema.describe(ordered[1]) + " as the longitude; --columns sets the order");
  return ordered;
}

}  // namespace

std::string Schema::name(size_t column) const {
  return column < names.size() && !names[column].empty() ? names[column]
                                                         : std::to_string(column + 1);
}

std::string Schema::describe(size_t column) const {
  const bool named = column < names.size() && !names[column].empty();
  return "column " + std::to_string(column + 1) +
         (named ? " (" + in_quotes(names[column]) + ")" : "");
}

bool is_same_name(std::string_view cell, std::string_view name) {
  const auto plain = [](std::string_view text) {
    std::string folded = fold_case(text);
    std::ranges::replace(folded, '_', ' ');
    return folded;
  };
  return !cell.empty() && plain(cell) == plain(name);
}

std::optional<size_t> Table::find_axis(std::string_view name) const {
  const Schema schema{axes, {}};
  for (const Columns& found :
       {columns_where(schema, [&](size_t i) { return axes[i] == name; }),
        columns_where(schema, [&](size_t i) { return is_same_name(axes[i], name); }),
        columns_where(schema,
                      [&](size_t i) { return std::to_string(axis_columns[i] + 1) == name; })}) {
    if (!found.empty()) return found[0];
  }
  return std::nullopt;
}

Selection select_columns(const Schema& schema, const TableRequest& request) {
  Selection selection;
  selection.texts = find_columns(schema, request.texts, false);
  const Columns further = find_columns(schema, request.numbers, false);
  const auto is_free = [&](size_t i) { return !has(selection.texts, i) && !has(further, i); };

  const bool chosen = !request.coordinates.empty();
  Columns& numbers = selection.numbers;
  numbers =
      chosen ? find_columns(schema, request.coordinates, true)
             : columns_where(schema, [&](size_t i) { return schema.is_default[i] && is_free(i); });
  if (request.geographic) {
    numbers = latitude_and_longitude(schema, numbers, chosen, selection.notes);
  } else if (numbers.empty()) {
    bad_data("found no column of numbers; " + list_all(schema) +
             ". --columns and --delimiter say where to look");
  } else if (!chosen) {
    const Columns unused =
        columns_where(schema, [&](size_t i) { return !schema.is_default[i] && is_free(i); });
    if (!unused.empty()) selection.notes.push_back("not used: " + list_names(schema, unused));
  }
  selection.dim = numbers.size();

  const Columns plotted = find_columns(schema, request.plotted, false);
  numbers.insert(numbers.end(), further.begin(), further.end());
  numbers.insert(numbers.end(), plotted.begin(), plotted.end());
  return selection;
}

}  // namespace kith::cli
