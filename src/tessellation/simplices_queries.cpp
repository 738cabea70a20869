#include <unordered_set>

#include "core/csr.hpp"
#include "core/serial_loop.hpp"
#include "core/sort.hpp"
#include "tessellation/long_determinants.hpp"
#include "tessellation/simplices.hpp"

namespace kith::impl {
namespace {

constexpr size_t simplices_a_task = 4096;

template <size_t Dim>
SimplexTest<Dim>::Points corners_of(const Simplices& simplices, size_t simplex) noexcept {
  typename SimplexTest<Dim>::Points corners;
  for (size_t i = 0; i <= Dim; ++i)
    corners[i] = simplices.point_of(simplices.rows[(Dim + 1) * simplex + i]);
  return corners;
}

// Calls `take(pair)` for each edge of a simplex that no lower neighbour has. The lowest simplex
// round an edge gives it, and few others do.
template <class Take>
void for_new_edges(const Simplices& simplices, size_t simplex, const Take& take) {
  const size_t size = simplices.dim + 1;
  const int32_t* rows = &simplices.rows[size * simplex];
  unsigned lower = 0;
  for (size_t i = 0; i < size; ++i) {
    lower |=
        static_cast<uint32_t>(simplices.neighbours[size * simplex + i]) < simplex ? 1U << i : 0;
  }
  for (size_t j = 1; j < size && std::popcount(lower) <= 2; ++j) {
    for (size_t i = 0; i < j; ++i) {
      if ((lower & ~(1U << i | 1U << j)) != 0) continue;
      take(pack_pair(std::min(rows[i], rows[j]), std::max(rows[i], rows[j])));
    }
  }
}

// Cramer's rule, as the cofactors of the transposed system with its right-hand side as a last row.
// False if the simplex is too flat, large or small for the promised accuracy.
template <size_t Dim>
bool estimate_centre_offset(const typename SimplexTest<Dim>::Points& corners, double* offset) {
  using Test = SimplexTest<Dim>;
  typename Test::Steps system{};
  double product = 1;
  for (size_t i = 0; i < Dim; ++i) {
    for (size_t axis = 0; axis < Dim; ++axis) {
      system[axis][i] = corners[i + 1][axis] - corners[0][axis];
      system[Dim][i] += system[axis][i] * system[axis][i];
    }
    if (system[Dim][i] < Test::lift_floor || system[Dim][i] > 1 / Test::lift_floor) return false;
    product *= system[Dim][i];
  }
  const auto cofactors = Test::outlined_cofactors(system);
  if (cofactors[Dim] * cofactors[Dim] <= 0x1p63 * Test::doubt * product) return false;
  for (size_t axis = 0; axis < Dim; ++axis) offset[axis] = -cofactors[axis] / (2 * cofactors[Dim]);
  return true;
}

template <size_t Dim>
class Locator {
 public:
  Locator(const Job& job, const Simplices& simplices) noexcept : job_(job), mesh_(simplices) {}

  int32_t walk(int32_t simplex, const double* query) const {
    while (simplex >= 0) {
      job_.check_cancelled();
      const auto corners = corners_of<Dim>(mesh_, simplex);
      const SimplexTest<Dim> test(corners, query);
      const size_t corner = test.exit();
      if (corner <= Dim) {
        simplex = mesh_.neighbours[(Dim + 1) * simplex + corner];
        continue;
      }
      // The query is inside the face whose corners have some weight.
      std::array<int32_t, Dim + 1> face;
      size_t size = 0;
      for (size_t i = 0; i <= Dim; ++i) {
        if (test.facet_side(i) > 0) face[size++] = mesh_.rows[(Dim + 1) * simplex + i];
      }
      return size > Dim ? simplex : lowest_round(simplex, {face.data(), size});
    }
    return -1;
  }

 private:
  int32_t lowest_round(int32_t start, std::span<const int32_t> face) const {
    auto stack = job_.array<int32_t>(0, "the simplices round a query");
    std::unordered_set<int32_t, std::hash<int32_t>, std::equal_to<>, BudgetAllocator<int32_t>> seen(
        stack.get_allocator());
    stack.push_back(start);
    seen.insert(start);
    int32_t lowest = start;
    while (!stack.empty()) {
      job_.check_cancelled();
      const size_t first = (Dim + 1) * stack.back();
      lowest = std::min(lowest, stack.back());
      stack.pop_back();
      for (size_t place = first; place <= first + Dim; ++place) {
        const int32_t next = mesh_.neighbours[place];
        if (next < 0 || std::ranges::find(face, mesh_.rows[place]) != face.end()) continue;
        if (seen.insert(next).second) stack.push_back(next);
      }
    }
    return lowest;
  }

  const Job& job_;
  const Simplices& mesh_;
};

}  // namespace

Edges edges_of(Job& job, const Simplices& simplices) {
  constexpr const char* what = "the edges";
  auto offsets = filled_array<int64_t>(job, simplices.count() / simplices_a_task + 2, 0, what);
  job.for_ranges(simplices.count(), simplices_a_task, 0.2, [&](size_t begin, size_t end) {
    size_t count = 0;
    for (size_t i = begin; i < end; ++i) for_new_edges(simplices, i, [&](uint64_t) { ++count; });
    offsets[begin / simplices_a_task] = static_cast<int64_t>(count);
  });
  auto pairs = job.array<uint64_t>(lengths_to_offsets(job, offsets), what);
  job.for_ranges(simplices.count(), simplices_a_task, 0.2, [&](size_t begin, size_t end) {
    size_t place = offsets[begin / simplices_a_task];
    for (size_t i = begin; i < end; ++i) {
      for_new_edges(simplices, i, [&](uint64_t pair) { pairs[place++] = pair; });
    }
  });
  sort_keys(job, pairs);
  size_t count = 0;
  for_each_in_order(job, pairs.size(), 0.3, [&](size_t i) {
    if (count == 0 || pairs[i] != pairs[count - 1]) pairs[count++] = pairs[i];
  });
  Edges edges = Edges::allocate(job, count, what);
  job.for_ranges(count, 4 * simplices_a_task, 0.3, [&](size_t begin, size_t end) {
    const Metric euclidean;
    for (size_t i = begin; i < end; ++i) {
      edges.first[i] = first_of(pairs[i]);
      edges.second[i] = second_of(pairs[i]);
      edges.distances[i] = euclidean.distance(euclidean.key(
          simplices.point_of(edges.first[i]), simplices.point_of(edges.second[i]), simplices.dim));
    }
  });
  return edges;
}

void find_circumcentres(Job& job, const Simplices& simplices, std::span<double> centres) {
  with_simplex_dim(simplices.dim, [&](auto fixed) {
    constexpr size_t dim = decltype(fixed)::value;
    job.for_ranges(simplices.count(), simplices_a_task, 1, [&](size_t begin, size_t end) {
      for (size_t simplex = begin; simplex < end; ++simplex) {
        const auto corners = corners_of<dim>(simplices, simplex);
        double* centre = &centres[dim * simplex];
        if (!estimate_centre_offset<dim>(corners, centre)) {
          job.check_cancelled();
          long_centre_offset(corners, centre);
        }
        for (size_t axis = 0; axis < dim; ++axis) centre[axis] += corners[0][axis] + 0.0;
      }
    });
  });
}

void locate(Job& job, const Simplices& simplices, const Rows<double>& queries,
            std::span<int32_t> found) {
  if (simplices.count() == 0) {
    std::ranges::fill(found, -1);
    return;
  }
  with_simplex_dim(simplices.dim, [&](auto fixed) {
    const Locator<decltype(fixed)::value> locator(job, simplices);
    job.for_ranges(queries.count, 256, 1, [&](size_t begin, size_t end) {
      for (size_t i = begin; i < end; ++i) {
        found[i] =
            locator.walk(simplices.starts[block_near(simplices.parts, queries[i])], queries[i]);
      }
    });
  });
}

}  // namespace kith::impl
