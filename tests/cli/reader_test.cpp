// The readers, on memory. Files that NumPy writes are in files_test.py.
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <cstdio>

#include "cli/input/read_table.hpp"
#include "support/random.hpp"

using namespace kith::cli;
using namespace std::string_literals;
using Numbers = std::vector<double>;

namespace {

TableRequest columns(std::vector<std::string> names) {
  TableRequest request;
  request.coordinates = std::move(names);
  return request;
}

TableRequest with(const TextFormat& format) {
  TableRequest request;
  request.format = format;
  return request;
}

TextFormat decimal(char mark) {
  TextFormat format;
  format.decimal_mark = mark;
  return format;
}

void check_reads(const std::string& bytes, const Numbers& expected,
                 const TableRequest& request = {}) {
  BOOST_TEST_CONTEXT(bytes) {
    try {
      BOOST_TEST(read_table(bytes, request).coords == expected, boost::test_tools::per_element());
    } catch (const Failure& failure) {
      BOOST_ERROR(failure.what());
    }
  }
}

void check_refuses(const std::string& bytes, const std::vector<std::string>& words,
                   const TableRequest& request = {}, Exit code = Exit::bad_data) {
  try {
    read_table(bytes, request);
    BOOST_ERROR("was read: " << bytes);
  } catch (const Failure& failure) {
    const std::string message = failure.what();
    BOOST_TEST((failure.code() == code), bytes << " gives " << message);
    for (const std::string& word : words) {
      BOOST_TEST(message.find(word) != std::string::npos, message << " lacks " << word);
    }
  }
}

std::string utf16(const std::string& ascii, bool big_endian) {
  std::string wide;
  for (const char c : ascii) wide += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return wide;
}

std::string npy(const std::string& fields, const std::string& data) {
  const std::string header = "{'fortran_order': False, " + fields + "}\n";
  return "\x93NUMPY\1\0"s + static_cast<char>(header.size()) + '\0' + header + data;
}

std::string ply(const std::string& format, const std::string& count, const std::string& data) {
  return "ply\nformat " + format + " 1.0\nelement face 1\nproperty list uchar uchar corners\n" +
         "element vertex " + count + "\nproperty uchar red\nproperty short x\n" +
         "property list uchar char tags\nproperty char y\nend_header\n" + data;
}

std::vector<std::string> saved_tables() {
  const std::string clean = "x,y\n1.5,-2\n3,4.25\n";
  return {clean,
          "\xEF\xBB\xBF" + clean,
          "\xFF\xFE" + utf16(clean, false),
          "\xFE\xFF" + utf16(clean, true),
          utf16(clean, false),
          "x,y\r\n1.5,-2\r3,4.25",
          "x,y\n1.5,-2\n3,4.25\n\x1A",
          "x;y\n1,5;-2\n3;4,25\n",
          "1,5;-2\n3;4,25\n",
          "x;y\n1.5;-2\n3;4.25\n",
          "x\ty\n1,5\t-2\n3\t4,25\n",
          "x y\n1,5 -2\n3 4,25\n",
          "1,5 -2,0\n3,0 4,25\n",
          "x|y\n1.5|-2\n3|4.25\n",
          "  x     y\n  1.5 \t-2\n  3     4.25  \n",
          "sep=;\nx;y\n1,5;-2\n3;4,25\n",
          "\"x\",\"y\"\n\"1,5\",\"-2\"\n\"3\",\"4,25\"\n",
          " x , y \n 1.5 , \"-2\" \n3\u00A0,\t4.25\n",
          "x,y,\n1.5,-2,\n,,\n\n  \n3,4.25,\n\n",
          "# a \"remark\nx,y\n% another\n1.5,-2\n#7,8\n// last\n3,4.25\n",
          "```csv\nx,y\n1.5,-2\n3,4.25\n```\n",
          "name,x,y\nTotal,1.5,-2\n\"\",\"3\",\"4.25\"",
          "# x y\n1.5 -2\n3 4.25\n",
          "Survey of 2024\n\nx,y\n1.5,-2\n3,4.25\n",
          "Survey,,\nx,y,\n1.5,-2,\n3,4.25,\n",
          "Survey, north\n\nx,y\n1.5,-2\n3,4.25\n",
          "My points\nx y\n1.5 -2\n3 4.25\n",
          "Survey\n1.5,-2\n3,4.25\n",
          "1.5,-2\n3,4.25\n",
          "x,y\n+15e-1,\u22122\n3.,0.425D+01\n",
          ",x,y\n0,1.5,-2\n1,3,4.25\n",
          ",0,1\n0,1.5,-2\n1,3,4.25\n",
          "name,x,y\n\"a, \"\"b\"\"\nc\",1.5,-2\n5\" nail,3,4.25\n",
          "name,x,y\n12345 Main Street,1.5,-2\n23456 High Road,3,4.25\n",
          "name,x,y\n#ff0000,1.5,-2\n#00ff00,3,4.25\n",
          "name,x,y\n#1 Store,1.5,-2\n# gone,0,0\nOther,3,4.25\n",
          "tags,x,y\na;b,1.5,-2\nc;d,3,4.25\n",
          "x,y,note\n1.5,-2,caf\xE9\n3,4.25\n",
          "day,x,y\n2024-01-02,1.5,-2\n2024-01-03,3,4.25\n"};
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_table_as_people_save_it_gives_the_clean_result) {
  for (const std::string& table : saved_tables()) check_reads(table, {1.5, -2, 3, 4.25});
}

BOOST_AUTO_TEST_CASE(random_tables_read_back_exactly) {
  kith::test::Random random(1);
  for (int trial = 0; trial < 400; ++trial) {
    const char delimiter = ",;\t |"[random.below(5)];
    const char mark = delimiter != ',' && random.below(2) == 0 ? ',' : '.';
    const std::string line_end = std::vector{"\n", "\r\n", "\r"}[random.below(3)];
    const size_t dim = 2 + random.below(4);
    const bool has_names = random.below(2) == 0;
    std::string text;
    if (random.below(2) == 0) {
      text = has_names ? "name"s + delimiter : "";
      for (size_t i = 0; i < dim; ++i)
        text += "abcde"[i] + (i + 1 < dim ? ""s + delimiter : line_end);
    }
    Numbers expected(dim * (2 + random.below(trial % 50 == 0 ? 20'000 : 20)));
    for (size_t i = 0; i < expected.size(); ++i) {
      expected[i] = random.normal() * std::pow(10, random.uniform(-9, 9));
      char digits[40];
      std::snprintf(digits, sizeof digits, "%.17g", expected[i]);
      std::string cell = digits;
      std::replace(cell.begin(), cell.end(), '.', mark);
      if (has_names && i % dim == 0) text += "town"s + delimiter;
      text += random.below(10) == 0 ? '"' + cell + '"' : cell;
      text += (i + 1) % dim != 0 ? ""s + delimiter : line_end;
    }
    BOOST_TEST((read_table(text, {}).coords == expected), text.substr(0, 300));
  }
}

BOOST_AUTO_TEST_CASE(whole_numbers_of_any_length_are_read) {
  check_reads("a,b,c\n7,0042,9999\n10000,12e2,1E1\n5.,-3,123456789012\n1,2,3\n",
              {7, 42, 9999, 10000, 1200, 10, 5, -3, 123456789012, 1, 2, 3});
}

BOOST_AUTO_TEST_CASE(commas_in_numbers_are_settled_by_evidence_or_by_a_flag) {
  check_reads("x,y\n1,234\n5,678\n", {1, 234, 5, 678});
  check_reads("n,x\n5\" nail,1\n\"b, c\",\"-2,5e1\"\n", {1, -25});
  check_reads("0,0\n3,4\n", {0, 0, 3, 4});
  check_reads("x;y\n1,234;5\n0,5;6\n", {1.234, 5, 0.5, 6});
  check_reads("x;y\n1.234;5\n2.000,5;6\n", {1234, 5, 2000.5, 6});
  check_reads("x,y\n\"1,234\",5\n\"1,000,000\",6\n", {1234, 5, 1e6, 6});
  check_reads("x;y\n1 234,5;1'000\n", {1234.5, 1000});

  check_refuses("1,234\n5,678\n", {"line 1", "one number or two", "--delimiter", "--decimal"});
  check_refuses("height\n1,5\n2,25\n", {"line 2", "one number or two"});
  check_refuses("x;y\n1;2\n1,234;5\n", {"line 3", "column 1 (\"x\")", "--decimal"});
  check_refuses("x;y\n1.234;5\n", {"line 2", "--decimal"});
  check_refuses("x;y\n48.856;1,5\n", {"line 2", "--decimal"});
  check_refuses("x,y\n2.5,\"1,234\"\n", {"line 2", "column 2", "--decimal"});
  check_refuses("x;y\n1,5;2\n2.5;3\n", {"line 3", "column 1", "--decimal ."});
  check_refuses("x,y\n1,234,5\n2,345,6\n", {"line 2", "3 cells"});

  check_reads("1,234\n5,678\n", {1.234, 5.678}, with(decimal(',')));
  check_reads("1,234\n5,678\n", {1234, 5678}, with(decimal('.')));
  check_reads("x;y\n1,234;5\n", {1234, 5}, with(decimal('.')));
  check_reads("1,2\n3,4\n", {1, 2, 3, 4}, with(decimal('.')));
  check_reads("1,234.5\n2,345.5\n", {1234.5, 2345.5}, with(decimal('.')));
  check_reads("1.5,234\n2.5,345\n", {1.5, 234, 2.5, 345}, with(decimal('.')));
  TextFormat commas;
  commas.delimiter = ',';
  check_reads("1,234\n5,678\n", {1, 234, 5, 678}, with(commas));
}

BOOST_AUTO_TEST_CASE(a_bad_cell_is_named_and_never_dropped) {
  for (const char* cell :
       {"", "NA", "nan", "inf", "1e999", "1e151", "abc", "12 kg", "1..2", "0x1F"}) {
    check_refuses("x,y\n1,2\n\n3,"s + cell + "\n5,6\n",
                  {"line 4", "column 2 (\"y\")", "--skip-bad-rows"});
    check_refuses("x,y\n3,"s + cell + "\n5,6\n", {"line 2", "column 2"});
    check_refuses("3,"s + cell + "\n5,6\n7,8\n", {"line 1", "column 2"});
  }
  check_refuses("x,y\n1,2\n#N/A,3\n", {"line 3", "column 1"});
  check_refuses("x,y\nabc,def\n1,2\n", {"line 2"});
  check_refuses("x,y\n1,2\nx,y\n3,4\n", {"line 3"});
  check_refuses("x,y\n1,2 km\n3,4 km\n", {"line 2", "--columns"});
  check_refuses("x,y\n1,\n2,\n3,4\n", {"line 2", "empty"});
  check_refuses("x,y\n1,2\n3\n", {"line 3", "1 cell"});
  check_refuses("1,2\n3,4,5\n6,7\n", {"line 2", "3 cells"});
  check_refuses("n,x\r\n\"a\r\nb\",1\r\nc,?\r\n", {"line 4"});
  check_refuses("n,x\na,1\n\"b,2\nc,3\n\"d\",4\n", {"line 3", "quotation"});
  check_refuses("n,x\na,1\n\"b\"c,2\n", {"line 3", "quotation"});
  check_refuses("n,x\na,1\nb,2\n\"TOTAL\",3\n,\n", {"line 4", "total", "--skip-bad-rows"});
  BOOST_TEST(read_table("n,x\na,1\nb,2\nTotal,9\n", {}).warnings.size() == 1U);
  check_refuses("", {"empty"});
  check_refuses("a,b\nc,d\n", {"no column of numbers"});
  check_refuses("PK\3\4", {"xlsx"});

  TableRequest lenient;
  lenient.skips_bad_rows = true;
  const Table table = read_table("x,y\n1,2\n3,\n4,nan\n5,6\n", lenient);
  BOOST_TEST((table.coords == Numbers{1, 2, 5, 6}));
  BOOST_TEST((table.file_rows == std::vector<size_t>{0, 3}));
  BOOST_TEST(table.warnings.back().starts_with("left out 2 bad rows"));
}

BOOST_AUTO_TEST_CASE(columns_are_chosen_by_name_or_number) {
  const std::string table = "id,Höhe,X,x\n1,2,3,4\n";
  check_reads(table, {2, 1}, columns({"HÖHE", "ID"}));
  check_reads(table, {4, 3, 4}, columns({"x", "X", "4"}));
  check_reads(table, {2, 3, 4}, columns({"2-4"}));
  check_reads("version,2\nname,x\na,1\n", {1}, columns({"x"}));
  check_reads("x,y\n", {}, columns({"x", "y"}));
  check_refuses(table, {"\"z\"", "Höhe"}, columns({"z"}), Exit::bad_usage);
  check_refuses(table, {"start at 1"}, columns({"0"}), Exit::bad_usage);
  check_refuses("a,a\n1,2\n", {"both"}, columns({"a"}), Exit::bad_usage);

  TableRequest labelled;
  labelled.texts = {"id"};
  const Table read = read_table("id,x\n007,1\n\"\x80 \"\"\xE9\"\"\",2\n", labelled);
  BOOST_TEST((read.coords == Numbers{1, 2}));
  BOOST_TEST(read.texts[0][0] == "007");
  BOOST_TEST(read.texts[0][1] == "€ \"é\"");
}

BOOST_AUTO_TEST_CASE(latitude_and_longitude_are_found_in_either_order) {
  TableRequest request;
  request.geographic = true;
  check_reads("n,Longitude,LAT\n5,100,10\n", {10, 100}, request);
  check_reads("pickupLat (deg),pickup_lng,n\n10,100,5\n", {10, 100}, request);
  check_reads("10.5,100\n", {10.5, 100}, request);
  check_refuses("a,b\n1,2\n", {"--columns"}, request, Exit::bad_usage);
  check_refuses("lat,lon\n1,2\n91,0\n", {"line 3", "latitude"}, request);
  request.coordinates = {"lon", "lat"};
  check_reads("lon,lat\n100,10\n", {10, 100}, request);
}

BOOST_AUTO_TEST_CASE(ply_vertices_are_found_among_lists_and_other_elements) {
  check_reads(ply("ascii", "2", "2 0 1\n9 258 1 7 -3\n9 1 0 2\n"), {258, -3, 1, 2});
  check_reads(ply("binary_little_endian", "1", "\2\0\1\x09\2\1\1\7\xFD"s), {258, -3});
  check_reads(ply("binary_big_endian", "1", "\2\0\1\x09\1\2\1\7\xFD"s), {258, -3});
  check_reads(ply("ascii", "1", "0\n9 1 0 2\n"), {9}, columns({"RED"}));
  check_refuses(ply("ascii", "1", "0\n9 1 0 2 5\n"), {"line 12"});
}

BOOST_AUTO_TEST_CASE(a_header_that_claims_too_much_is_refused) {
  for (const std::string count : {"3", "4000000000000", "9223372036854775807"}) {
    check_refuses(npy("'descr': '<i2', 'shape': (" + count + ", 2)", "12345678"), {"claims"});
    check_refuses(ply("binary_big_endian", count, "\0\0\0\0\0\0"s), {"claims"});
    check_refuses(ply("ascii", count, "0\n9 1 0 2\n"), {"claims"});
  }
  check_refuses(ply("binary_big_endian", "1", "\0\0\0\0\xFF\0"s), {"truncated"});
  check_refuses(npy("'descr': '<f8', 'shape': (0, 4000000000000)", ""), {"columns"});
  check_refuses(npy("'descr': '|O', 'shape': (1,)", "12345678"), {"type"});
  check_refuses("\x93NUMPY\2\0\xFF\xFF\xFF\xFF{}"s, {"header"});
}

BOOST_AUTO_TEST_CASE(damaged_files_are_read_consistently_or_refused) {
  std::vector<std::string> seeds = saved_tables();
  for (int copy = 0; copy < 5; ++copy) {
    seeds.push_back(npy("'descr': '<i2', 'shape': (2, 2)", "12345678"));
    seeds.push_back(npy("'descr': [('x', '>f4'), ('y', '|u1')], 'shape': (1,)", "12345"));
    seeds.push_back(ply("ascii", "1", "0\n9 1 0 2\n"));
    seeds.push_back(ply("binary_big_endian", "1", "\2\0\1\x09\1\2\1\7\xFD"s));
  }
  kith::test::Random random(2);
  size_t read = 0;
  for (int trial = 0; trial < 20'000; ++trial) {
    std::string bytes = seeds[random.below(seeds.size())];
    for (size_t edits = 1 + random.below(3); edits > 0 && !bytes.empty(); --edits) {
      const std::string pieces[] = {
          "", "\"", ",", "\n", " ", "9", {static_cast<char>(random.bits())}};
      bytes.replace(random.below(bytes.size()), random.below(8) == 0 ? 200 : random.below(2),
                    pieces[random.below(std::size(pieces))]);
    }
    TableRequest request;
    request.skips_bad_rows = trial % 2 == 0;
    if (trial % 3 == 0) request.texts = {"1"};
    try {
      // No spare byte at the end, so that a sanitizer sees a read past it.
      const std::vector<char> exact(bytes.begin(), bytes.end());
      const Table table = read_table({exact.data(), exact.size()}, request);
      const bool is_sound =
          table.coords.size() == table.rows * table.dim() &&
          std::ranges::all_of(table.coords, [](double x) { return std::isfinite(x); });
      if (!is_sound) BOOST_ERROR(bytes);
      ++read;
    } catch (const Failure& failure) {
      if (*failure.what() == '\0') BOOST_ERROR(bytes);
    }
  }
  BOOST_TEST(read > 2000U);
}
