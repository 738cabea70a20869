// Every stage of the in-sphere test in 3-D, at the edges of what it may decide.
#include "tessellation/sphere_tests.hpp"

#include <boost/test/unit_test.hpp>

#include "support/random.hpp"
#include "tessellation/integers.hpp"

using namespace kith::impl;
using kith::test::Integer;
using kith::test::Random;

namespace {

using Point = std::array<double, 3>;

// Four corners, and then the query.
struct Question {
  std::array<Point, 5> points;
  std::array<int32_t, 5> rows;
};

struct Answer {
  int orientation;
  int side;
  bool conflicts;
};

// The side is the sign of the lifts' weighted sum. On a tie, the lowest row with a weight decides.
Answer answer_of(const Question& question) {
  const auto& [a, b, c, d, query] = question.points;
  const kith::test::Scale scale({a, b, c, d, query});
  std::array<std::array<Integer, 3>, 4> steps;
  for (size_t i = 0; i < 12; ++i)
    steps[i / 3][i % 3] = scale(question.points[i / 3][i % 3]) - scale(query[i % 3]);
  Integer volume = 0;
  Integer depth = 0;
  std::pair lowest(question.rows[4], true);
  for (size_t i = 0; i < 4; ++i) {
    Integer weight = 0;
    Integer lift = 0;
    for (size_t x = 0; x < 3; ++x) {
      const size_t y = (x + 1) % 3;
      const size_t z = (x + 2) % 3;
      weight +=
          steps[i ^ 1][x] * (steps[i ^ 2][y] * steps[i ^ 3][z] - steps[i ^ 2][z] * steps[i ^ 3][y]);
      lift += steps[i][x] * steps[i][x];
    }
    volume += weight;
    depth += weight * lift;
    if (weight != 0) lowest = std::min(lowest, {question.rows[i], weight < 0});
  }
  return {volume.sign(), depth.sign(), depth == 0 ? lowest.second : depth > 0};
}

// Five of a lattice's points on one sphere, before rounding. Some are then moved by a last place,
// or one coordinate is made so small that the steps only just fit in a stage's integers, or fail
// to.
Question hard_question(Random& random) {
  constexpr Point shells[] = {{1, 1, 1}, {1, 0, 0}, {1, 1, 0}, {3, 1, 1}, {2, 1, 0}};
  constexpr double spacings[] = {1, 4.05, 0.1, 0x1.fffffffffffffp0, 1e-270, 1e-310, 1e140};
  const Point& shell = shells[random.below(std::size(shells))];
  const double spacing = spacings[random.below(random.below(4) == 0 ? std::size(spacings) : 4)];
  const auto centre = static_cast<double>(random.below(size_t{1} << random.below(12)));
  Question question{};
  for (size_t i = 0; i < 5; ++i) {
    const size_t turn = random.below(3);
    for (size_t axis = 0; axis < 3; ++axis) {
      const double step = shell[(axis + turn) % 3] * (random.below(2) == 0 ? 1 : -1);
      question.points[i][axis] = (centre + step) * spacing;
    }
    question.rows[i] = static_cast<int32_t>(5 * random.below(100) + i);
  }
  double& moved = question.points[random.below(5)][random.below(3)];
  if (moved == 0) {
    moved = std::ldexp(spacing * random.uniform(1, 2), -static_cast<int>(random.below(12)));
    if (random.below(2) == 0) moved = std::ldexp(spacing, -48 - static_cast<int>(random.below(16)));
  } else if (random.below(3) == 0) {
    moved = std::nextafter(moved, random.below(2) == 0 ? INFINITY : -INFINITY);
  }
  return question;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(sphere_tests)

BOOST_AUTO_TEST_CASE(no_stage_gives_a_wrong_verdict) {
  Random random(1);
  size_t faults = 0;
  size_t filtered_ties = 0;
  size_t left_in_doubt = 0;
  for (int trial = 0; trial < 8000; ++trial) {
    Question question = hard_question(random);
    if (answer_of(question).orientation < 0) std::swap(question.points[0], question.points[1]);
    const Answer answer = answer_of(question);
    const auto& [a, b, c, d, query] = question.points;
    const double* const corners[] = {a.data(), b.data(), c.data(), d.data()};
    faults += exact_orientation(corners) != answer.orientation ? 1 : 0;
    if (answer.orientation == 0 || std::ranges::count(question.points, query) != 1) continue;
    faults += exact_sphere_side(corners, query.data(), nullptr) != answer.side ? 1 : 0;

    const SiteSpan<3> sites{question.points.data(), question.rows.data(), nullptr, 5};
    const SimplexMesh<3>::Corners tetrahedron = {0, 1, 2, 3};
    const uint32_t facets[SphereTests::most + SphereTests::padding] = {};
    const uint32_t site = 4;
    const size_t count = 1 + random.below(SphereTests::most);
    const uint64_t all = UINT64_MAX >> (64 - count);
    for (int32_t set = 1; set <= static_cast<int32_t>(InstructionSet::neon); ++set) {
      Options options;
      options.threads = 1;
      options.instruction_set = static_cast<InstructionSet>(set);
      if (!is_supported(options.instruction_set)) continue;
      const SphereTests tests = SphereTests::of_one_site(Job(options), sites);
      for (const auto stage : {tests.filter, tests.settle}) {
        const auto [conflicts, ties, doubts] = stage(sites, {&tetrahedron, facets, &site, count});
        const bool is_right = doubts == 0 ? conflicts == (answer.conflicts ? all : 0) &&
                                                ties == (answer.side == 0 ? all : 0)
                                          : doubts == all && conflicts == 0 && ties == 0;
        faults += is_right ? 0 : 1;
        filtered_ties += stage == tests.filter && ties != 0 ? 1 : 0;
        left_in_doubt += stage == tests.settle && doubts != 0 ? 1 : 0;
      }
    }
  }
  BOOST_TEST(faults == 0U);
  BOOST_TEST(filtered_ties > 100U);
  BOOST_TEST(left_in_doubt > 100U);
}

BOOST_AUTO_TEST_SUITE_END()
