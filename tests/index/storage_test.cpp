// Saving and loading: the format, damaged data and bad paths.
#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <fstream>
#include <numeric>

#include "index/saved_file.hpp"
#include "support/harness.hpp"
#include "support/scratch_folder.hpp"

namespace kith::test {
namespace {

namespace fs = std::filesystem;

constexpr const char* fixture = "tests/index/fixtures/version-1.kith";

struct InFolder : ScratchFolder {
  std::string path = path_of("índice 🌍.kith");
};

Data contents_of(const std::string& path) {
  const fs::path file = std::u8string(path.begin(), path.end());
  Data data(fs::file_size(file));
  std::ifstream(file, std::ios::binary).read(reinterpret_cast<char*>(data.data()), ssize(data));
  return data;
}

Data bytes_of(const PointIndex& index) {
  const Bytes bytes = index.to_bytes();
  return {bytes.data().begin(), bytes.data().end()};
}

auto is_refused(const Data& data, const std::string& words, int32_t code = KITH_ERROR_BAD_FORMAT) {
  return throws([&] { PointIndex::from_bytes(data); }, code, words);
}

BOOST_FIXTURE_TEST_CASE(every_metric_survives_a_file, InFolder) {
  std::vector<OracleMetric> metrics = all_metrics(2);
  metrics.push_back({.sphere_radius = earth_radius});
  for (const OracleMetric& metric : metrics) {
    for (const size_t count : {0, 700}) {
      Trial trial(metric, globe_cloud(900, 1), count, IdStyle::sparse, count);
      trial.move(20);
      trial.index.save(path);
      BOOST_TEST(contents_of(path) == bytes_of(trial.index));
      trial.index = PointIndex::load(path);
      BOOST_TEST(trial.index.metric().sphere_radius() == metric.sphere_radius);
      BOOST_TEST(std::ranges::equal(trial.index.metric().periods(), metric.periods));
      trial.check_contents();
      trial.insert(5);
      trial.check_queries(3);
    }
  }
  BOOST_TEST(files() == 1);
}

BOOST_AUTO_TEST_CASE(the_bytes_do_not_depend_on_threads_or_instruction_set) {
  const Points points(clustered_cloud(150000, 3, 1).coords, 3);
  const Data expected = bytes_of(PointIndex(points));
  for (const Setting& setting : all_settings()) {
    BOOST_TEST((bytes_of(PointIndex(points, {}, setting.options)) == expected), setting.name);
    BOOST_TEST((bytes_of(PointIndex::from_bytes(expected, setting.options)) == expected),
               setting.name);
  }
  Data altered = expected;
  altered[altered.size() / 2] ^= 1;
  BOOST_TEST(is_refused(altered, "altered"));
  BOOST_TEST(throws([&] { PointIndex::from_bytes(expected, Options().memory_limit(1 << 20)); },
                    KITH_ERROR_MEMORY_LIMIT, "memory limit"));
}

BOOST_AUTO_TEST_CASE(the_format_is_as_documented) {
  const Data small = SavedFile().bytes();
  const PointIndex index = PointIndex::from_bytes(small);
  BOOST_TEST((index.nearest(Coords{5}, 3) == IdNeighbours{{9, 8, 7}, {1, 3, 4}}));
  BOOST_TEST(bytes_of(index) == small);

  // Two blocks, with a shape that no build would choose: it has no regard for where points lie.
  SavedFile file{.metric_kind = 1, .dim = 1024, .count = 40, .p = 1, .periods = Coords(1024, 0.75)};
  file.shape = {0x82, 0x82, 1, 7, 32};
  file.coords = uniform_cloud(40, 1024, 1).coords;
  file.ids.resize(40);
  std::iota(file.ids.begin(), file.ids.end(), 0);
  Trial trial({1, file.periods}, {"uniform", 1024, file.coords}, 40, IdStyle::rows, 1);
  trial.index = PointIndex::from_bytes(file.bytes());
  BOOST_TEST((bytes_of(trial.index) == file.bytes()));
  trial.check_queries(2);
}

// The fixture holds the 9 x 9 grid, with id 1000 * row + 5, under L1 with periods 10 and infinity.
BOOST_AUTO_TEST_CASE(a_version_1_file_still_loads) {
  const Cloud grid = grid_cloud(9);
  Trial trial({1, {10, HUGE_VAL}}, grid, 0, IdStyle::rows, 1);
  for (int64_t row = 0; row < 81; ++row) {
    trial.model.points[1000 * row + 5] = {grid[row], grid[row + 1]};
  }
  trial.index = PointIndex::load(fixture);
  BOOST_TEST((trial.index.nearest(Coords{9.5, 3}, 2) == IdNeighbours{{3005, 2005}, {0.5, 1.5}}));
  trial.check_contents();
  trial.check_queries(20);
}

// The fixtures hold the 9 x 9 grid without its origin, with id 1000 * row + 5.
BOOST_AUTO_TEST_CASE(version_2_files_still_load) {
  const Cloud grid = grid_cloud(9);
  for (const OracleMetric& metric : {OracleMetric{.is_cosine = true}, sheared_metric(2)}) {
    Trial trial(metric, uniform_cloud(30, 2, 1), 0, IdStyle::rows, 1);
    for (int64_t row = 1; row < 81; ++row) {
      trial.model.points[1000 * row + 5] = {grid[row], grid[row + 1]};
    }
    trial.index = PointIndex::load("tests/index/fixtures/version-2-" + metric.name() + ".kith");
    BOOST_TEST(trial.index.metric().kind() == metric.handle().kind());
    BOOST_TEST(std::ranges::equal(trial.index.metric().cell(), metric.cell));
    trial.check_contents();
    trial.check_queries(20);
  }
}

BOOST_AUTO_TEST_CASE(a_file_has_the_earliest_version_that_holds_it) {
  const SavedFile cosine{.version = 2, .metric_kind = 3, .p = 0};
  const SavedFile triclinic{.version = 2,
                            .metric_kind = 4,
                            .dim = 2,
                            .p = 0,
                            .periods = {5, 0, 2, 4},
                            .coords = {1, 1, 2, 2, -9, 3}};
  const SavedFile sphere{
      .metric_kind = 2, .dim = 2, .p = 0, .sphere_radius = 1, .coords = triclinic.coords};
  for (const SavedFile& file : {cosine, triclinic, sphere}) {
    BOOST_TEST((bytes_of(PointIndex::from_bytes(file.bytes())) == file.bytes()));
  }
}

BOOST_AUTO_TEST_CASE(damage_is_named) {
  const Data whole = contents_of(fixture);
  for (ptrdiff_t size = 0; size < ssize(whole); ++size) {
    BOOST_REQUIRE(is_refused({whole.begin(), whole.begin() + size}, "truncated"));
  }
  for (size_t at = 0; at < whole.size(); ++at) {
    Data data = whole;
    data[at] ^= 1U << at % 8;
    const bool looks_newer = at > 8 && at < 12;
    BOOST_REQUIRE(is_refused(data, at < 8 ? "not a Kith index" : "altered",
                             looks_newer ? KITH_ERROR_NEWER_FORMAT : KITH_ERROR_BAD_FORMAT));
  }
  Data longer = whole;
  longer.push_back(0);
  BOOST_TEST(is_refused(longer, "altered"));
  BOOST_TEST(is_refused(SavedFile{.version = 3}.bytes(), "format is 3", KITH_ERROR_NEWER_FORMAT));
  BOOST_TEST(
      throws([] { PointIndex::load("LICENSE"); }, KITH_ERROR_BAD_FORMAT, "LICENSE is not a Kith"));
}

BOOST_AUTO_TEST_CASE(right_checksums_do_not_excuse_wrong_contents) {
  const std::pair<SavedFile, const char*> cases[] = {
      {{.version = 0}, "out of range"},
      {{.metric_kind = 3, .p = 0}, "out of range"},
      {{.version = 2, .metric_kind = 5}, "out of range"},
      {{.version = 2, .metric_kind = 3}, "has not got"},
      {{.version = 2, .metric_kind = 3, .p = 0, .coords = {1, 0, 4}}, "row 1 is all zeros"},
      {{.version = 2, .metric_kind = 4, .p = 0, .periods = {1}}, "malformed: cell has length 1"},
      {{.dim = 0}, "out of range"},
      {{.dim = (uint64_t{1} << 61) + 1}, "out of range"},
      {{.count = (uint64_t{1} << 60) + 3}, "out of range"},
      {{.count = 2000000000}, "truncated"},
      {{.p = 0.5}, "malformed: p is 0.5"},
      {{.sphere_radius = 1}, "has not got"},
      {{.metric_kind = 2, .p = 0, .sphere_radius = 1}, "malformed: dim is 1"},
      {{.metric_kind = 1, .periods = {-1}}, "malformed: the period"},
      {{.shape = {}}, "out of range"},
      {{.shape = {3}}, "root is not a branch"},
      {{.shape = {0x82, 2, 2}}, "too many points"},
      {{.shape = {0x82, 1, 1}}, "too few points"},
      {{.shape = {0x82, 3, 0}}, "leaf of 0"},
      {{.shape = {0x81, 33}}, "leaf of 33"},
      {{.shape = {0x89, 1, 1, 1}}, "branch of 9"},
      {{.shape = {0x82, 0x81, 2, 1}}, "branch of 1"},
      {{.shape = {0x83, 2, 1}}, "ends within"},
      {{.shape = {0x81, 3, 1}}, "goes on"},
      {{.ids = {7, -8, 9}}, "malformed: ids: row 1"},
      {{.ids = {7, 8, 7}}, "malformed: id 7"},
      {{.ids = {700, 8, 700}}, "malformed: id 700"},
      {{.coords = {1, 2, NAN}}, "malformed: coordinates: row 2"},
  };
  for (const auto& [file, words] : cases) BOOST_TEST(is_refused(file.bytes(), words), words);
}

// A chain of branches, each with a full leaf on one side.
SavedFile chain_of(size_t levels) {
  SavedFile file{.count = 32 * (levels + 1), .shape = {}};
  for (size_t level = 0; level < levels; ++level) file.shape.insert(file.shape.end(), {0x82, 32});
  file.shape.push_back(32);
  file.ids.resize(file.count);
  std::iota(file.ids.begin(), file.ids.end(), 0);
  file.coords.assign(file.ids.begin(), file.ids.end());
  return file;
}

BOOST_AUTO_TEST_CASE(the_deepest_shape_can_be_searched_and_changed) {
  BOOST_TEST(is_refused(chain_of(129).bytes(), "too deep"));
  on_small_stack([file = chain_of(128)] {
    Trial trial({}, {"line", 1, file.coords}, file.count, IdStyle::rows, 1);
    trial.index = PointIndex::from_bytes(file.bytes());
    trial.check_queries(300);
    trial.remove(5);
    for (int64_t id = 10000; id < 10300; ++id) {
      trial.model.points[id] = {static_cast<double>(id)};
      trial.index.insert(trial.model.points[id], id);
    }
    trial.check_contents();
    trial.check_queries(3);
  });
}

BOOST_AUTO_TEST_CASE(a_random_shape_is_refused_or_gives_right_answers) {
  Random random(1);
  Trial trial({}, {"three", 1, SavedFile().coords}, 3, IdStyle::rows, 1);
  size_t accepted = 0;
  for (int round = 0; round < 20000; ++round) {
    SavedFile file{.shape = Data(1 + random.below(6)), .ids = {0, 1, 2}};
    for (uint8_t& node : file.shape) node = random.below(2) << 7 | random.below(4);
    if (is_refused(file.bytes(), "malformed")) continue;
    trial.index = PointIndex::from_bytes(file.bytes());
    trial.check_queries(2);
    ++accepted;
  }
  BOOST_TEST(accepted > 20U);
}

BOOST_FIXTURE_TEST_CASE(bad_paths_are_named, InFolder) {
  const PointIndex index = PointIndex::create(1);
  BOOST_TEST(throws([&] { PointIndex::load(path); }, KITH_ERROR_IO, path + ": No such file"));
  BOOST_TEST(throws([&] { index.save(path_of("no/file")); }, KITH_ERROR_IO, "No such file"));
  BOOST_TEST(throws([&] { PointIndex::load(folder.string()); }, KITH_ERROR_IO, "directory"));
  BOOST_TEST(throws([&] { index.save(folder.string()); }, KITH_ERROR_IO, "directory"));
  BOOST_TEST(
      is_error(kith_index_save(index, nullptr), KITH_ERROR_INVALID_ARGUMENT, "path is NULL"));
  BOOST_TEST(files() == 0);
}

}  // namespace
}  // namespace kith::test
