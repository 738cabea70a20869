// Every call gives the bits of one process, whose own answers the oracles check.
#include <boost/test/unit_test.hpp>

#include "mpi/shares.hpp"
#include "support/harness.hpp"
#include "support/random.hpp"

using namespace kith;
using namespace kith::test;

namespace {

constexpr int64_t past_32_bits = (int64_t{1} << 32) - 40;

void check_closeness(const Shares& shares) {
  const double radius = shares.usual_distance(4);
  BOOST_TEST(shares.nearest_agree(5));
  BOOST_TEST(shares.pairs_agree(radius));
  BOOST_TEST(shares.count_agrees(radius));
  BOOST_TEST(shares.dbscan_agrees(radius, 5));
  BOOST_TEST(shares.friends_agree(shares.usual_distance(2)));
  BOOST_TEST(shares.tree_agrees());
}

// Deals and origins take turns.
void check_closeness(const Cloud& cloud, const kith_metric* metric, size_t turn) {
  BOOST_TEST_CONTEXT(cloud.name << " in " << cloud.dim << " axes, turn " << turn) {
    check_closeness({cloud, metric, static_cast<Deal>(turn % 3), turn % 2 == 0 ? past_32_bits : 0});
  }
}

// Each call's work is spread evenly, and few balls are sent.
void check_balance(const Cloud& cloud) {
  const Shares shares(cloud, nullptr, Deal::all_to_the_last);
  const int64_t fair = static_cast<int64_t>(cloud.count()) / rank_count();
  const auto check_traffic = [&](bool agrees, int64_t most_balls) {
    BOOST_TEST(agrees);
    BOOST_TEST(shares.traffic(KITH_MPI_POINTS_HELD) <= fair * 5 / 4);
    BOOST_TEST(shares.traffic(KITH_MPI_BALLS) <= most_balls);
  };
  BOOST_TEST_CONTEXT(cloud.name) {
    check_traffic(shares.nearest_agree(3), fair / 2);
    check_traffic(shares.count_agrees(1e-4), fair / 2);
    check_traffic(shares.dbscan_agrees(1e-4, 4), fair / 2);
    check_traffic(shares.tree_agrees(), 2 * fair);
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(answers)

BOOST_AUTO_TEST_CASE(every_kind_of_cloud) {
  size_t turn = rank_count();
  for (const size_t dim : {2, 3}) {
    for (const Cloud& cloud : all_clouds(700, dim, turn)) check_closeness(cloud, nullptr, turn++);
  }
  check_closeness(lattice_cloud(300, 1, turn), nullptr, turn);
  check_closeness(uniform_cloud(700, 12, turn), nullptr, turn + 1);
}

BOOST_AUTO_TEST_CASE(every_metric) {
  size_t turn = rank_count();
  for (const OracleMetric& metric : all_metrics(3)) {
    BOOST_TEST_CONTEXT(metric.name()) {
      check_closeness(heavy_tailed_cloud(300, 3, turn), metric.handle(), turn);
      check_closeness(lattice_cloud(300, 3, turn), metric.handle(), turn);
    }
    ++turn;
  }
  check_closeness(globe_cloud(700, turn), Metric::great_circle(earth_radius), turn);
  for (const size_t dim : {3, 12}) {
    check_closeness(heavy_tailed_cloud(300, dim, turn), Metric::cosine(), turn);
  }
}

BOOST_AUTO_TEST_CASE(every_method_and_setting) {
  const Cloud cloud = clustered_cloud(900, 2, 5);
  Shares shares(cloud, nullptr);
  // Each rank has another, as ranks on unlike machines would.
  for (int32_t turn = 0; turn < 5; ++turn) {
    const std::vector<Setting> settings = all_settings(1 + (turn + own_rank()) % 5);
    shares.options = settings[(turn + own_rank()) % settings.size()].options;
    check_closeness(shares);
  }
}

// Many keys here differ, though their square roots are equal.
BOOST_AUTO_TEST_CASE(ties_go_by_key_and_not_by_distance) {
  Cloud circle{"circle", 2, {0, 0}};
  Random random(3);
  for (size_t row = 0; row < 200; ++row) {
    const double angle = random.uniform(0, 7);
    circle.coords.insert(circle.coords.end(), {1.1 * std::cos(angle), 1.1 * std::sin(angle)});
  }
  const Neighbours nearest = all_nearest(Points(circle.coords, 2), 200);
  size_t out_of_row_order = 0;
  for (size_t i = 1; i < 200; ++i) {
    const bool ties = nearest.distances[i] == nearest.distances[i - 1];
    out_of_row_order += ties && nearest.rows[i] < nearest.rows[i - 1] ? 1 : 0;
  }
  BOOST_TEST(out_of_row_order > 0U);
  const Shares shares(circle, nullptr);
  BOOST_TEST(shares.nearest_agree(200));
  BOOST_TEST(shares.tree_agrees());
}

// Their keys are 0, yet they are not all equal.
BOOST_AUTO_TEST_CASE(points_too_close_to_tell_apart) {
  Cloud cloud = lattice_cloud(300, 2, 1);
  for (double& value : cloud.coords) value *= 1e-162;
  check_closeness(cloud, nullptr, 0);
}

BOOST_AUTO_TEST_CASE(fewer_points_than_ranks_or_than_k) {
  for (const size_t count : {0, 1, 2, 5, 40}) {
    BOOST_TEST_CONTEXT(count << " points") {
      const Shares shares(lattice_cloud(count, 2, count), nullptr, Deal::even, past_32_bits);
      check_closeness(shares);
      for (const size_t k : {0, 30, 45}) BOOST_TEST(shares.nearest_agree(k));
      BOOST_TEST(shares.maxima_agree(KITH_DOMINANCE_PARETO));
    }
  }
}

BOOST_AUTO_TEST_CASE(extreme_radii_and_counts) {
  const Shares shares(lattice_cloud(300, 3, 9), nullptr, Deal::uneven_with_empty_ranks);
  for (const double radius : {0.0, 2.0, HUGE_VAL}) {
    BOOST_TEST(shares.pairs_agree(radius));
    BOOST_TEST(shares.count_agrees(radius));
    for (const size_t min_samples : {2, 3, 60, 301}) {
      BOOST_TEST(shares.dbscan_agrees(radius, min_samples));
    }
  }
}

// The chain crosses each border many times.
BOOST_AUTO_TEST_CASE(a_spiral_is_one_group) {
  Cloud spiral{"spiral", 2, {}};
  for (size_t step = 0; step < 3000; ++step) {
    const double angle = std::sqrt(static_cast<double>(2 * (step * 1237 % 3000) + 40));
    spiral.coords.insert(spiral.coords.end(), {angle * std::cos(angle), angle * std::sin(angle)});
  }
  const Shares shares(spiral, nullptr);
  BOOST_TEST(shares.friends_agree(1.5));
  BOOST_TEST(shares.tree_agrees());
}

BOOST_AUTO_TEST_CASE(maxima_under_each_rule) {
  size_t turn = 0;
  for (const size_t dim : {1, 2, 5}) {
    std::vector<int32_t> senses(dim, 1);
    senses[0] = -1;  // which makes every collinear point a maximum
    for (const Cloud& cloud : all_clouds(400, dim, dim)) {
      const Shares shares(cloud, nullptr, static_cast<Deal>(turn++ % 3), past_32_bits);
      BOOST_TEST(shares.maxima_agree(KITH_DOMINANCE_PARETO, senses), cloud.name);
      BOOST_TEST(shares.maxima_agree(KITH_DOMINANCE_STRICT), cloud.name);
    }
  }
  const Shares places(globe_cloud(300, 1), Metric::great_circle(1));
  BOOST_TEST(places.maxima_agree(KITH_DOMINANCE_PARETO));
}

BOOST_AUTO_TEST_CASE(infinite_objectives) {
  Cloud cloud = lattice_cloud(400, 3, 2);
  Random random(2);
  for (double& value : cloud.coords) {
    if (random.below(5) == 0) value = random.below(8) == 0 ? HUGE_VAL : -HUGE_VAL;
  }
  const size_t begin = cloud.count() * own_rank() / rank_count();
  const size_t count = cloud.count() * (own_rank() + 1) / rank_count() - begin;
  const MpiPoints points(
      detail::receive<kith_mpi_points*>(kith_mpi_points_from_objectives, MPI_COMM_WORLD,
                                        cloud[begin], 3 * count, 3),
      kith_mpi_points_free);
  const Points whole(detail::receive<kith_points*>(kith_points_from_objectives, cloud.coords.data(),
                                                   cloud.coords.size(), 3));
  for (const int32_t rule : {KITH_DOMINANCE_STRICT, KITH_DOMINANCE_PARETO}) {
    std::vector<uint8_t> own(count);
    check(kith_mpi_maxima(points.get(), rule, nullptr, 0, nullptr, own.data(), count));
    const std::vector<uint8_t> expected = maxima(whole, rule);
    BOOST_TEST(std::ranges::equal(own, std::span(expected).subspan(begin, count)));
  }
  int64_t pairs = 0;
  BOOST_TEST(is_error(kith_mpi_count_pairs_within(points.get(), 1, nullptr, &pairs),
                      KITH_ERROR_INVALID_ARGUMENT, "rank 0: points: row "));
}

BOOST_AUTO_TEST_CASE(clusters_outliers_and_equal_points_stay_balanced) {
  Cloud with_outlier = uniform_cloud(14000, 2, 1);
  with_outlier.coords[5] = 1e12;
  check_balance(with_outlier);
  check_balance(clustered_cloud(14000, 2, 2));
  check_balance(equal_cloud(wants_long_form() ? 2'000'000 : 14000, 3, 3));
}

// Every ball crosses every border, and the answers take many messages.
BOOST_AUTO_TEST_CASE(a_memory_limit_makes_more_rounds) {
  Shares shares(uniform_cloud(2000, 10, 4), nullptr);
  BOOST_TEST(shares.nearest_agree(40));
  const int64_t rounds = shares.traffic(KITH_MPI_ROUNDS);
  Options options;
  shares.options = options.memory_limit(size_t{3} << 20);
  BOOST_TEST(shares.nearest_agree(40));
  BOOST_TEST((shares.traffic(KITH_MPI_ROUNDS) > rounds) == (rank_count() > 1));
  check_closeness(shares);
}

BOOST_AUTO_TEST_CASE(the_callers_communicator_is_left_alone) {
  MPI_Comm half = MPI_COMM_NULL;
  MPI_Comm_split(MPI_COMM_WORLD, own_rank() % 2, -own_rank(), &half);
  int message = 0;
  MPI_Request waiting = MPI_REQUEST_NULL;
  MPI_Irecv(&message, 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG, half, &waiting);
  check_closeness({uniform_cloud(300, 2, own_rank() % 2), nullptr, Deal::even, 0, half});
  const int sent = 42;
  MPI_Send(&sent, 1, MPI_INT, own_rank(half), 0, half);
  MPI_Wait(&waiting, MPI_STATUS_IGNORE);
  BOOST_TEST(message == sent);
  MPI_Comm_free(&half);
}

// Short messages take another way when the number of ranks is a power of two.
BOOST_AUTO_TEST_CASE(four_ranks_of_many) {
  if (rank_count() <= 4) return;
  MPI_Comm some = MPI_COMM_NULL;
  MPI_Comm_split(MPI_COMM_WORLD, own_rank() < 4 ? 0 : 1, 0, &some);
  check_closeness({clustered_cloud(900, 3, 6), nullptr, Deal::even, 0, some});
  MPI_Comm_free(&some);
}

BOOST_AUTO_TEST_CASE(float32_and_borrowed_points) {
  const auto base = static_cast<float>(10 * own_rank());
  const float narrow[] = {base, base + 0.25F};
  const double wide[] = {narrow[0], narrow[1]};
  for (kith_mpi_points* made :
       {detail::receive<kith_mpi_points*>(kith_mpi_points_from_f32, MPI_COMM_WORLD, narrow, 2, 1,
                                          nullptr),
        detail::receive<kith_mpi_points*>(kith_mpi_points_borrow_f64, MPI_COMM_WORLD, wide, 2, 1,
                                          nullptr)}) {
    const MpiPoints points(made, kith_mpi_points_free);
    int64_t rows[2] = {};
    double distances[2] = {};
    check(kith_mpi_all_nearest(made, 1, nullptr, rows, 2, distances, 2));
    BOOST_TEST(rows[0] == 2 * own_rank() + 1);
    BOOST_TEST(distances[1] == 0.25);
  }
}

BOOST_AUTO_TEST_SUITE_END()
