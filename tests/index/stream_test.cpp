// Saving to and loading from streams.
#include <boost/test/unit_test.hpp>
#include <sstream>

#include "index/saved_file.hpp"
#include "support/harness.hpp"
#include "support/scratch_folder.hpp"

namespace kith::test {
namespace {

using Saver = detail::Handle<kith_index_saver, kith_index_saver_free>;
using Loader = detail::Handle<kith_index_loader, kith_index_loader_free>;

Saver saver_of(const PointIndex& index, const kith_options* options = nullptr) {
  return Saver(detail::receive<kith_index_saver*>(kith_index_saver_create, index.get(), options));
}

Loader new_loader(const kith_options* options = nullptr) {
  return Loader(detail::receive<kith_index_loader*>(kith_index_loader_create, options));
}

// Moves all the bytes in pieces of random sizes, up to `most`. `between` runs after each.
PointIndex pour(
    const Saver& saver, const Loader& loader, size_t most,
    const std::function<void()>& between = [] {}) {
  Random random(most);
  Data piece(most);
  while (const size_t wanted = kith_index_loader_wanted(loader)) {
    const size_t count = std::min<size_t>(wanted, random.below(most + 1));
    check(kith_index_saver_read(saver, piece.data(), count));
    check(kith_index_loader_write(loader, piece.data(), count));
    between();
  }
  BOOST_TEST(kith_index_saver_remaining(saver) == 0U);
  return PointIndex(detail::receive<kith_index*>(kith_index_loader_finish, loader.get()));
}

std::string text_of(const PointIndex& index) {
  const Bytes bytes = index.to_bytes();
  return {bytes.data().begin(), bytes.data().end()};
}

auto is_refused(const Data& data, const std::string& words, int32_t code = KITH_ERROR_BAD_FORMAT) {
  std::istringstream stream(std::string(data.begin(), data.end()));
  return throws([&] { read_index(stream); }, code, words);
}

BOOST_AUTO_TEST_CASE(every_metric_survives_a_stream_in_any_pieces) {
  std::vector<OracleMetric> metrics = all_metrics(2);
  metrics.push_back({.sphere_radius = earth_radius});
  for (const OracleMetric& metric : metrics) {
    for (const size_t count : {0, 1, 700}) {
      Trial trial(metric, globe_cloud(900, 1), count, IdStyle::sparse, count);
      trial.move(20);
      const std::string expected = text_of(trial.index);
      PointIndex copy = pour(saver_of(trial.index), new_loader(), count == 1 ? 1 : 100);
      trial.index = std::move(copy);
      BOOST_TEST((text_of(trial.index) == expected));
      trial.check_contents();
      trial.insert(5);
      trial.check_queries(3);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_stream_holds_the_bytes_of_a_file_and_may_go_on) {
  // In the second, one leaf spans several blocks.
  for (const Cloud& cloud : {clustered_cloud(40000, 3, 1), uniform_cloud(70, 4096, 1)}) {
    const PointIndex index(Points(cloud.coords, cloud.dim));
    std::stringstream stream;
    write_index(stream, index);
    BOOST_TEST((stream.str() == text_of(index)));
    stream << "more";
    const PointIndex copy = read_index(stream);
    BOOST_TEST((text_of(copy) == text_of(index)));
    BOOST_TEST(copy.coords(69) == Coords(cloud[69], cloud[70]));
    BOOST_TEST(std::string(std::istreambuf_iterator<char>(stream), {}) == "more");
  }
}

BOOST_AUTO_TEST_CASE(neither_end_holds_a_second_copy) {
  constexpr size_t count = 40000;
  constexpr size_t dim = 64;
  constexpr size_t bytes = count * dim * sizeof(double);
  Cloud cloud = uniform_cloud(count, dim, 1);
  PointIndex index(Points(cloud.coords, dim));
  index.remove(5);
  const Saver saver = saver_of(index, Options().memory_limit(bytes / 20));
  const Loader loader = new_loader(Options().memory_limit(bytes + bytes / 2));
  int64_t removed = 5;
  const PointIndex copy = pour(saver, loader, 500000, [&] { index.remove(++removed); });
  BOOST_TEST((copy.count() == count - 1 && !copy.contains(5)));
  BOOST_TEST(copy.coords(removed) == Coords(cloud[removed], cloud[removed + 1]));
  BOOST_TEST(
      throws([&] { pour(saver_of(index), new_loader(Options().memory_limit(bytes / 2)), 999); },
             KITH_ERROR_MEMORY_LIMIT, "would need"));
}

// It needs 7 GiB, so it runs only when it is named in --run_test.
BOOST_AUTO_TEST_CASE(a_stream_may_pass_2_gib, *boost::unit_test::disabled()) {
  constexpr size_t count = 70000;
  const PointIndex index(Points(uniform_cloud(count, 4096, 1).coords, 4096));
  const Saver saver = saver_of(index);
  BOOST_TEST(kith_index_saver_remaining(saver) > size_t{1} << 31);
  const PointIndex copy = pour(saver, new_loader(), 1 << 20);
  for (int64_t id = 0; id < int64_t{count}; id += 97)
    BOOST_TEST(copy.coords(id) == index.coords(id));
}

BOOST_AUTO_TEST_CASE(damage_to_a_stream_is_named) {
  const Data whole = SavedFile{.metric_kind = 1, .periods = {5}}.bytes();
  for (ptrdiff_t size = 0; size < ssize(whole); ++size) {
    BOOST_REQUIRE(is_refused({whole.begin(), whole.begin() + size}, "the stream is truncated"));
  }
  for (size_t bit = 0; bit < 8 * whole.size(); ++bit) {
    Data data = whole;
    const size_t at = bit / 8;
    data[at] ^= 1U << bit % 8;
    const bool looks_newer =
        throws([&] { PointIndex::from_bytes(data); }, KITH_ERROR_NEWER_FORMAT, "");
    BOOST_REQUIRE(is_refused(data, at < 8 ? "not a Kith index" : "altered",
                             looks_newer ? KITH_ERROR_NEWER_FORMAT : KITH_ERROR_BAD_FORMAT));
  }
  const std::pair<SavedFile, const char*> cases[] = {
      {{.dim = 0}, "out of range"},
      {{.p = 0.5}, "malformed: p is 0.5"},
      {{.shape = {0x82, 2, 2}}, "too many points"},
      {{.ids = {7, -8, 9}}, "malformed: ids: row 1"},
      {{.ids = {7, 8, 7}}, "malformed: id 7"},
      {{.ids = {700, 8, 700}}, "malformed: id 700"},
      {{.coords = {1, 2, NAN}}, "malformed: coordinates: row 2"},
  };
  for (const auto& [file, words] : cases) BOOST_TEST(is_refused(file.bytes(), words), words);
}

BOOST_AUTO_TEST_CASE(steps_out_of_turn_are_refused) {
  const PointIndex index = PointIndex::from_bytes(SavedFile().bytes());
  const Saver saver = saver_of(index);
  const Loader loader = new_loader();
  Data piece(1000);
  const auto is_invalid = [](kith_error* error, const char* words) {
    return is_error(error, KITH_ERROR_INVALID_ARGUMENT, words);
  };
  BOOST_TEST(is_invalid(kith_index_saver_read(saver, piece.data(), 1000), "remain"));
  BOOST_TEST(is_invalid(kith_index_loader_write(loader, piece.data(), 65), "only 64 are wanted"));
  BOOST_TEST(is_invalid(kith_index_loader_finish(loader, nullptr), "out is NULL"));
  BOOST_TEST(is_invalid(kith_index_saver_read(nullptr, nullptr, 0), "saver is NULL"));
  BOOST_TEST(pour(saver, loader, 9).count() == 3U);
  kith_index* again = nullptr;
  BOOST_TEST(is_invalid(kith_index_loader_finish(loader, &again), "earlier step"));

  const Loader failed = new_loader();
  BOOST_TEST(
      is_error(kith_index_loader_write(failed, piece.data(), 64), KITH_ERROR_BAD_FORMAT, ""));
  BOOST_TEST(is_invalid(kith_index_loader_write(failed, piece.data(), 1), "earlier step"));
  std::stringstream broken;
  broken.setstate(std::ios::badbit);
  BOOST_TEST(throws([&] { write_index(broken, index); }, KITH_ERROR_IO, "write"));
  BOOST_TEST(throws([&] { read_index(broken); }, KITH_ERROR_IO, "read"));
}

BOOST_AUTO_TEST_CASE(progress_spans_a_stream_and_cancels_it) {
  const PointIndex index(Points(uniform_cloud(50000, 2, 1).coords, 2));
  for (const bool watches_saver : {true, false}) {
    Progress progress;
    Options options;
    options.progress(progress);
    const auto copy = [&](const std::function<void()>& between) {
      pour(saver_of(index, watches_saver ? options.get() : nullptr),
           new_loader(watches_saver ? nullptr : options.get()), 30000, between);
    };
    std::vector<double> seen;
    copy([&] { seen.push_back(progress.fraction()); });
    BOOST_TEST((std::ranges::is_sorted(seen) && seen[0] < 0.3 && progress.fraction() == 1));
    const auto cancel_midway = [&] {
      if (progress.fraction() > 0.4) progress.cancel();
    };
    BOOST_TEST(throws([&] { copy(cancel_midway); }, KITH_ERROR_CANCELLED, "cancelled"));
  }
}

BOOST_FIXTURE_TEST_CASE(a_cancelled_save_leaves_the_old_file, ScratchFolder) {
  const std::string path = path_of("index.kith");
  PointIndex::from_bytes(SavedFile().bytes()).save_with(path, Options().threads(1));
  Progress progress;
  progress.cancel();
  BOOST_TEST(throws([&] { PointIndex::create(1).save_with(path, Options().progress(progress)); },
                    KITH_ERROR_CANCELLED, "cancelled"));
  BOOST_TEST((PointIndex::load(path).count() == 3 && files() == 1));
}

}  // namespace
}  // namespace kith::test
