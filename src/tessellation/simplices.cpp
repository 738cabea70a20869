#include "tessellation/simplices.hpp"

#include <atomic>
#include <cstring>

#include "core/csr.hpp"
#include "core/scatter.hpp"
#include "tessellation/simplex_mesh.hpp"

namespace kith::impl {
namespace {

constexpr const char* what = "the Delaunay simplices";
constexpr size_t slots_a_task = size_t{1} << 15;

// Each simplex is listed under the site of its lowest row. Sorting the simplices is then a matter
// of counting each list, and ordering those few. The mesh is given back as the result grows.
template <size_t Dim>
class Numbering {
 public:
  Numbering(Job& job, const Sites<Dim>& sites, SimplexMesh<Dim>& mesh)
      : job_(job),
        sites_(sites),
        mesh_(mesh),
        heads_(filled_array<uint32_t>(job, sites.count(), no_simplex, what)),
        numbers_(job.array<uint32_t>(mesh.corners.size(), what)),
        offsets_(filled_array<uint32_t>(job, sites.lowest_rows.size() + 1, 0, what)) {}

  void write(Simplices& result) {
    job_.for_ranges(numbers_.size(), slots_a_task, 0.25, [&](size_t begin, size_t end) {
      for (size_t slot = begin; slot < end; ++slot) enlist(static_cast<uint32_t>(slot));
    });
    job_.for_ranges(sites_.count(), sites_a_task, 0.1, [&](size_t begin, size_t end) {
      for (size_t site = begin; site < end; ++site) {
        uint32_t count = 0;
        for (uint32_t slot = heads_[site]; slot != no_simplex; slot = numbers_[slot]) ++count;
        offsets_[sites_.rows[site]] = count;
      }
    });
    const size_t count = lengths_to_offsets(job_, offsets_);
    result.rows = array_for_scatter<int32_t>(job_, (Dim + 1) * count, what);
    job_.for_ranges(sites_.count(), sites_a_task, 0.35,
                    [&](size_t begin, size_t end) { write_rows(begin, end, result.rows.data()); });
    release(mesh_.corners);
    result.starts = find_starts();
    result.neighbours = array_for_scatter<int32_t>(job_, (Dim + 1) * count, what);
    job_.for_ranges(numbers_.size(), slots_a_task, 0.25, [&](size_t begin, size_t end) {
      write_neighbours(begin, end, result.neighbours.data());
    });
  }

 private:
  using Corners = SimplexMesh<Dim>::Corners;
  static constexpr size_t sites_a_task = size_t{1} << (18 - 2 * Dim);
  static constexpr size_t prefetch_distance = 16;  // results are scattered in row order

  // Turns the corners into ascending rows, but for a swap of the last two that keeps the sign.
  void enlist(uint32_t slot) noexcept {
    numbers_[slot] = no_simplex;
    if (!mesh_.is_inner(slot)) return;
    const Corners sites = mesh_.corners[slot];
    const Corners links = mesh_.links[slot];
    Corners rows;
    Corners places{};
    uint32_t inversions = 0;
#pragma GCC unroll 7
    for (size_t i = 0; i <= Dim; ++i) {
      rows[i] = sites_.rows[sites[i]];
#pragma GCC unroll 6
      for (size_t j = 0; j < i; ++j) {
        const uint32_t is_inverted = rows[j] > rows[i] ? 1 : 0;
        places[j] += is_inverted;
        places[i] += 1 - is_inverted;
        inversions += is_inverted;
      }
    }
    uint32_t lowest = 0;
#pragma GCC unroll 7
    for (size_t i = 0; i <= Dim; ++i) {
      const uint32_t swaps = inversions & static_cast<uint32_t>(places[i] >= Dim - 1);
      const size_t place = places[i] ^ (swaps * (Dim ^ (Dim - 1)));
      mesh_.corners[slot][place] = rows[i];
      mesh_.links[slot][place] = links[i];
      lowest |= sites[i] & (0 - static_cast<uint32_t>(place == 0));
    }
    numbers_[slot] = std::atomic_ref(heads_[lowest]).exchange(slot, std::memory_order_relaxed);
  }

  void write_rows(size_t begin, size_t end, int32_t* rows) {
    struct Member {
      uint64_t key;  // the second and third rows
      uint32_t slot;
    };
    auto members = job_.array<Member>(0, what);
    const auto offset_of = [&](size_t site) -> const uint32_t& {
      return offsets_[sites_.rows[std::min(site, end - 1)]];
    };
    for (size_t site = begin; site < end; ++site) {
      __builtin_prefetch(&offset_of(site + 2 * prefetch_distance));
      const int32_t* later = rows + (Dim + 1) * offset_of(site + prefetch_distance);
      __builtin_prefetch(later, 1);
      members.clear();
      for (uint32_t slot = heads_[site]; slot != no_simplex; slot = numbers_[slot]) {
        const Corners& corners = mesh_.corners[slot];
        members.push_back({uint64_t{corners[1]} << 32 | corners[2], slot});
      }
      const auto place = [&](const Member& member, size_t rank) {
        const size_t number = offset_of(site) + rank;
        numbers_[member.slot] = static_cast<uint32_t>(number);
        std::memcpy(rows + (Dim + 1) * number, &mesh_.corners[member.slot], sizeof(Corners));
      };
      // In up to 3 axes, one simplex at most has a given oriented triangle first.
      if (Dim <= 3 && members.size() <= 48) {
        for (const Member& member : members) {
          size_t rank = 0;
          for (const Member& other : members) rank += other.key < member.key ? 1 : 0;
          place(member, rank);
        }
        continue;
      }
      job_.check_cancelled();
      std::ranges::sort(members, [&](const Member& a, const Member& b) {
        return a.key != b.key ? a.key < b.key : mesh_.corners[a.slot] < mesh_.corners[b.slot];
      });
      for (size_t rank = 0; rank < members.size(); ++rank) place(members[rank], rank);
    }
  }

  void write_neighbours(size_t begin, size_t end, int32_t* neighbours) const noexcept {
    for (size_t slot = begin; slot < end; ++slot) {
      const uint32_t later = numbers_[std::min(slot + 2 * prefetch_distance, end - 1)];
      __builtin_prefetch(neighbours + (Dim + 1) * (later == no_simplex ? 0 : later), 1);
      if (numbers_[slot] == no_simplex) continue;
      for (size_t i = 0; i <= Dim; ++i) {
        neighbours[(Dim + 1) * numbers_[slot] + i] =
            static_cast<int32_t>(numbers_[mesh_.links[slot][i] / SimplexMesh<Dim>::stride]);
      }
    }
  }

  // A block whose sites all have empty lists takes the start of the block before it.
  Array<int32_t> find_starts() const {
    auto starts = job_.array<int32_t>(sites_.parts.size(), what);
    uint32_t start = 0;
    for (size_t number = 0; number < starts.size(); ++number) {
      if (number % 4096 == 0) job_.check_cancelled();
      const Part& part = sites_.parts[number];
      for (size_t site = part.begin; part.is_block() && site < part.end; ++site) {
        if (heads_[site] == no_simplex) continue;
        start = numbers_[heads_[site]];
        break;
      }
      starts[number] = static_cast<int32_t>(start);
    }
    return starts;
  }

  Job& job_;
  const Sites<Dim>& sites_;
  SimplexMesh<Dim>& mesh_;
  Array<uint32_t> heads_;    // by site: the first slot in its list
  Array<uint32_t> numbers_;  // by slot: the next in its list, and later its simplex's number
  Array<uint32_t> offsets_;  // by row: its first simplex's number
};

// Leaving out corner i gives a facet that is turned outwards if i is even.
Array<int32_t> hull_of(Job& job, const Simplices& simplices) {
  constexpr size_t places_a_task = size_t{1} << 16;
  const size_t dim = simplices.dim;
  const int32_t* neighbours = simplices.neighbours.data();
  auto offsets = filled_array<int64_t>(job, simplices.rows.size() / places_a_task + 2, 0, what);
  job.for_ranges(simplices.rows.size(), places_a_task, [&](size_t begin, size_t end) {
    offsets[begin / places_a_task] = std::count(neighbours + begin, neighbours + end, -1);
  });
  auto hull = job.array<int32_t>(dim * lengths_to_offsets(job, offsets), "the hull");
  job.for_ranges(simplices.rows.size(), places_a_task, [&](size_t place, size_t) {
    const size_t task = place / places_a_task;
    for (int64_t number = offsets[task]; number < offsets[task + 1]; ++number, ++place) {
      while (neighbours[place] >= 0) ++place;
      const size_t corner = place % (dim + 1);
      int32_t* facet = &hull[dim * number];
      for (size_t i = 0; i < dim; ++i)
        facet[i] = simplices.rows[place - corner + i + (i < corner ? 0 : 1)];
      if (corner % 2 != 0) std::swap(facet[dim - 2], facet[dim - 1]);
    }
  });
  return hull;
}

template <size_t Dim>
Simplices describe_mesh(Job& job, const Rows<double>& positions) {
  Sites<Dim> sites;
  SimplexMesh<Dim> mesh;
  {
    const Stage stage(job, 0.05);
    sites = find_sites<Dim>(job, positions);
  }
  {
    const Stage stage(job, 0.75);
    mesh = build_simplex_mesh<Dim>(
        job, {sites.points.data(), sites.rows.data(), nullptr, sites.count()});
  }
  const Stage stage(job, 0.18);
  release(sites.points);
  Simplices result;
  result.dim = Dim;
  if (!mesh.corners.empty()) Numbering<Dim>(job, sites, mesh).write(result);
  result.parts = std::move(sites.parts);
  result.lowest_rows = std::move(sites.lowest_rows);
  return result;
}

}  // namespace

Simplices delaunay_simplices(Job& job, const PointSet& points) {
  constexpr const char* problem = "Delaunay simplices";
  const size_t dim = points.coords().dim;
  if (dim < 2 || dim > most_simplex_axes) {
    fail(ErrorCode::unsupported, problem, " need points with 2 to ", most_simplex_axes,
         " axes, but these have ", dim);
  }
  require_euclidean(job, points, dim, problem);
  const Rows<double> positions = points.positions();
  Simplices result = with_simplex_dim(
      dim, [&](auto fixed) { return describe_mesh<decltype(fixed)::value>(job, positions); });
  result.hull = hull_of(job, result);
  result.points = job.array<double>(dim * points.count(), what);
  job.for_ranges(points.count(), size_t{1} << 16, [&](size_t begin, size_t end) {
    for (size_t row = begin; row < end; ++row)
      std::copy_n(positions[row], dim, &result.points[dim * row]);
  });
  return result;
}

}  // namespace kith::impl
