#include "tessellation/simplex_mesh.hpp"

#include <numeric>

#include "core/error.hpp"
#include "tessellation/inserter.hpp"

namespace kith::impl {
namespace {

constexpr const char* what = "the Delaunay simplices";

// A group of level l is a run of 8^l sites. Its *leader* is that of a random one of its subgroups.
uint32_t leader_of(size_t group, size_t level, size_t count) noexcept {
  while (level-- != 0) {
    const size_t choices = std::min<size_t>(8, ((count - 1) >> 3 * level) + 1 - 8 * group);
    uint64_t mixed = (group * 16 + level + 1) * uint64_t{0x9E3779B97F4A7C15};
    mixed = (mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9;
    group = 8 * group + ((mixed >> 32) * choices >> 32);
  }
  return static_cast<uint32_t>(group);
}

// Finds sites that span the space, or returns false. Those chosen so far span the axes chosen so
// far, so a site is outside their flat only if it spans one more axis with them.
template <size_t Dim>
bool find_first_simplex(const Job& job, const SiteSpan<Dim>& sites,
                        std::array<uint32_t, Dim + 1>& chosen) {
  std::array<size_t, Dim> axes;
  std::iota(axes.begin(), axes.end(), 0);
  chosen[0] = 0;
  size_t rank = 0;
  const auto spans_one_more = [&] {
    double coords[Dim + 1][Dim];
    const double* places[Dim + 1];
    for (size_t i = 0; i <= rank + 1; ++i) {
      for (size_t j = 0; j <= rank; ++j) coords[i][j] = sites.points[chosen[i]][axes[j]];
      places[i] = coords[i];
    }
    return exact_orientation({places, rank + 2}) != 0;
  };
  for (uint32_t site = 1; site < sites.count && rank < Dim; ++site) {
    job.check_cancelled();
    chosen[rank + 1] = site;
    for (size_t other = rank; other < Dim; ++other) {
      std::swap(axes[rank], axes[other]);
      if (!spans_one_more()) continue;
      ++rank;
      break;
    }
  }
  return rank == Dim;
}

template <size_t Dim>
class Builder {
 public:
  using Mesh = SimplexMesh<Dim>;
  using Corners = Mesh::Corners;

  // The first `count` sites are to be inserted, but for those of the first simplex.
  Builder(Job& job, const SiteSpan<Dim>& sites, size_t count, const Corners& first)
      : job_(job),
        sites_(sites),
        count_(count),
        first_(first),
        homes_(job.array<uint32_t>(0, what)) {
    homes_.assign(count / 8 + 1, no_simplex);
  }

  Mesh build() {
    start();
    size_t levels = 0;
    while (count_ > size_t{1} << 3 * levels) ++levels;
    for (size_t level = levels + 1; count_ != 0 && level-- != 0;)
      insert_round(level, level == levels);
    mesh_.corners.resize(slots_taken_);
    mesh_.links.resize(slots_taken_);
    mesh_.may_have_ties = std::ranges::any_of(inserters_, &Inserter<Dim>::has_tied);
    return std::move(mesh_);
  }

 private:
  static constexpr uint32_t stride = Mesh::stride;
  static constexpr uint32_t inserted = UINT32_MAX;
  static constexpr size_t least_in_a_run = 256;

  struct Pending {
    uint32_t site;   // or `inserted`
    uint32_t start;  // a simplex near it that its inserter owns, or no_simplex
  };

  // One simplex, and an outer one on each of its facets, with two corners swapped to turn it over.
  void start() {
    reserve(Dim + 2);
    typename SimplexTest<Dim>::Points places;
    for (size_t i = 0; i <= Dim; ++i) places[i] = sites_.points[first_[i]].data();
    if (exact_orientation(places) < 0) std::swap(first_[0], first_[1]);
    const auto swapped = [](uint32_t corner) { return corner < 2 ? 1 - corner : corner; };
    mesh_.corners[Dim + 1] = first_;
    for (uint32_t i = 0; i <= Dim; ++i) {
      mesh_.links[Dim + 1][i] = stride * i + swapped(i);
      for (uint32_t j = 0; j <= Dim; ++j) {
        mesh_.corners[i][swapped(j)] = j == i ? infinite_site : first_[j];
        mesh_.links[i][swapped(j)] =
            j == i ? stride * uint32_t{Dim + 1} + i : stride * j + swapped(i);
      }
    }
    slots_taken_ = Dim + 2;
  }

  // Makes room for `slots`, and for what the inserters take and leave unused.
  void reserve(size_t slots) {
    if (mesh_.corners.size() == Mesh::most_slots) {
      fail(ErrorCode::unsupported, what, " would number more than ", Mesh::most_slots,
           ", which is the most in ", Dim, " axes");
    }
    slots =
        std::min(Mesh::most_slots, slots + (inserters_.size() + 1) * Cavity<Dim>::slots_a_batch);
    for (Array<Corners>* array : {&mesh_.corners, &mesh_.links}) {
      auto larger = job_.array<Corners>(slots, what);
      job_.for_ranges(slots_taken_, size_t{1} << 16, [&](size_t begin, size_t end) {
        std::copy(array->data() + begin, array->data() + end, larger.data() + begin);
      });
      *array = std::move(larger);
    }
  }

  // Inserts the leaders of this level's groups that lead no larger group.
  void insert_round(size_t level, bool is_first) {
    const size_t groups = ((count_ - 1) >> 3 * level) + 1;
    auto pending = job_.array<Pending>(groups, what);
    job_.for_ranges(groups, size_t{1} << 15, [&](size_t begin, size_t end) {
      for (size_t group = begin; group < end; ++group) {
        const uint32_t site = leader_of(group, level, count_);
        const bool is_in = (!is_first && site == leader_of(group / 8, level + 1, count_)) ||
                           std::ranges::find(first_, site) != first_.end();
        pending[group].site = is_in ? inserted : site;
      }
    });
    // The last round's simplices a site, and a twentieth more. On a surface that number rises from
    // round to round, and ever faster.
    const size_t sites_in = (groups + 7) / 8;
    const double density = static_cast<double>(slots_taken_) / static_cast<double>(sites_in);
    const double rise = density / std::exchange(density_, density);
    const double margin = groups > 16384 && rise > 1.15 ? std::min(rise * rise, 2.5) : 1.05;
    const auto expected = static_cast<size_t>(density * margin * static_cast<double>(groups));
    if (groups > 512 && expected > mesh_.corners.size()) reserve(expected);

    size_t runs = std::bit_ceil(job_.threads());
    bool may_slice = runs > 1;
    for (;;) {
      std::erase_if(pending, [](const Pending& item) { return item.site == inserted; });
      if (pending.empty()) return;
      while (runs > 1 && pending.size() < runs * least_in_a_run) runs /= 2;
      // If many sites were put off, their cavities are too long for slabs to help.
      const bool slices = runs == 1 && std::exchange(may_slice, false) &&
                          pending.size() >= 2 * least_in_a_run && pending.size() < groups / 3;
      if (slices ? insert_by_slabs(pending, level) : insert_by_runs(pending, level, runs)) {
        runs = std::max<size_t>(1, runs / 2);
      } else {
        reserve(mesh_.corners.size() + mesh_.corners.size() / (groups > 512 ? 4 : 1));
      }
    }
  }

  // Unless there is one run, the sites are in order.
  bool insert_by_runs(std::span<Pending> pending, size_t level, size_t runs) {
    const auto bound = [&](size_t run) {
      return run == runs ? sites_.count : count_ * run / runs / 8 * 8;
    };
    // When one of two runs ends, slabs can share out the rest of the other.
    const size_t most_left = runs == 2 ? pending.size() / 5 : 0;
    return insert_pass(level, runs, most_left, [&](size_t run) {
      inserters_[run].take_run(bound(run), bound(run + 1));
      return std::span(std::ranges::lower_bound(pending, bound(run), {}, &Pending::site),
                       std::ranges::lower_bound(pending, bound(run + 1), {}, &Pending::site));
    });
  }

  // The sites that two runs put off lie along the plane between them. Slabs cut across that plane.
  bool insert_by_slabs(std::span<Pending> pending, size_t level) {
    constexpr size_t samples = 128;
    const size_t count = std::min<size_t>(job_.threads(), 4);
    size_t axis = 0;
    std::array<double, samples> cuts{};
    for (size_t other = 0; other < Dim; ++other) {
      std::array<double, samples> values;
      for (size_t i = 0; i < samples; ++i)
        values[i] = sites_.points[pending[i * pending.size() / samples].site][other];
      std::ranges::sort(values);
      const auto spread = [](const auto& sorted) {
        return sorted[3 * samples / 4] - sorted[samples / 4];
      };
      if (spread(values) <= spread(cuts)) continue;
      axis = other;
      cuts = values;
    }
    auto slabs = job_.array<uint8_t>(sites_.count / 8 + 1, what);
    job_.for_ranges(slabs.size(), size_t{1} << 13, [&](size_t begin, size_t end) {
      for (size_t group = begin; group < end; ++group) {
        const double value = sites_.points[std::min(8 * group, sites_.count - 1)][axis];
        slabs[group] = 0;
        for (size_t i = 1; i < count; ++i)
          slabs[group] += value >= cuts[i * samples / count] ? 1 : 0;
      }
    });
    auto all = job_.array<Pending>(pending.size(), what);
    std::array<Pending*, 5> starts = {pending.data()};
    std::ranges::copy(pending, all.begin());
    for (size_t slab = 0; slab < count; ++slab) {
      const auto is_in = [&](const Pending& item) { return slabs[item.site / 8] == slab; };
      starts[slab + 1] = std::ranges::copy_if(all, starts[slab], is_in).out;
    }
    return insert_pass(level, count, 0, [&](size_t slab) {
      inserters_[slab].take_slab(slabs.data(), static_cast<uint8_t>(slab));
      return std::span(starts[slab], starts[slab + 1]);
    });
  }

  // False if the mesh filled up. `take_share(i)` gives inserter i its sites, and returns those of
  // them that are pending. Once one has finished, the others may leave `most_left` untried. Starts
  // are chosen before any thread changes the mesh.
  bool insert_pass(size_t level, size_t runs, size_t most_left,
                   FunctionRef<std::span<Pending>(size_t)> take_share) {
    while (inserters_.size() < runs) inserters_.emplace_back(job_, sites_, mesh_, slots_taken_);
    auto shares = job_.array<std::span<Pending>>(runs, what);
    job_.for_ranges(runs, 1, [&](size_t run, size_t) {
      Inserter<Dim>& inserter = inserters_[run];
      shares[run] = take_share(run);
      for (Pending& item : shares[run]) {
        uint32_t home = homes_[item.site / 8];
        if (home == no_simplex) {
          home = homes_[leader_of(size_t{item.site} >> 3 * (level + 1), level + 1, count_) / 8];
        }
        item.start = inserter.can_start_at(home) ? home : no_simplex;
      }
    });
    uint32_t anywhere = no_simplex;
    if (runs == 1) {
      for (anywhere = 0; !inserters_[0].can_start_at(anywhere);) ++anywhere;
    }
    std::atomic<bool> has_room{true};
    std::atomic<size_t> may_leave{0};
    job_.for_ranges(runs, 1, [&](size_t run, size_t) {
      if (!insert_run(inserters_[run], shares[run], level, anywhere, may_leave)) has_room = false;
      may_leave = most_left;
    });
    return has_room;
  }

  // Each walk starts where the last ended, unless the sites are far apart or that way is barred.
  bool insert_run(Inserter<Dim>& inserter, std::span<Pending> pending, size_t level, uint32_t last,
                  const std::atomic<size_t>& may_leave) {
    size_t previous = 0;
    size_t done = 0;
    size_t put_off = 0;  // in a row
    for (Pending& item : pending) {
      job_.check_cancelled();
      const auto left = static_cast<size_t>(&pending.back() - &item);
      if (left < may_leave.load(std::memory_order_relaxed)) break;
      // Where every cavity reaches another run, as round a hole, most sites are not even tried.
      if (put_off >= 12 && put_off % 4 != 0) {
        ++put_off;
        continue;
      }
      const uint32_t site = item.site;
      const bool is_near = site - previous < size_t{16} << 3 * level;
      Insertion result = Insertion::lost;
      for (uint32_t slot : {is_near ? last : item.start, is_near ? item.start : last}) {
        if (result != Insertion::lost || !inserter.can_start_at(slot)) continue;
        result = inserter.insert(site, slot);
        last = slot;
      }
      previous = site;
      if (result == Insertion::full) return false;
      put_off = result == Insertion::done ? 0 : put_off + 1;
      if (result != Insertion::done) continue;
      homes_[site / 8] = last;
      item.site = inserted;
      if (++done % 64 == 0) job_.advance(64 / static_cast<double>(count_));
    }
    return true;
  }

  Job& job_;
  const SiteSpan<Dim>& sites_;
  size_t count_;
  Corners first_;
  Mesh mesh_;
  std::atomic<size_t> slots_taken_{0};
  double density_ = 1;     // slots a site, before the last round
  Array<uint32_t> homes_;  // by group of level 1: a slot that was last near one of its sites
  std::vector<Inserter<Dim>> inserters_;
};

}  // namespace

template <size_t Dim>
SimplexMesh<Dim> build_simplex_mesh(Job& job, const SiteSpan<Dim>& sites, bool is_enclosed) {
  std::array<uint32_t, Dim + 1> first{};
  const size_t count = sites.count - (is_enclosed ? Dim + 1 : 0);
  if (is_enclosed) {
    std::iota(first.begin(), first.end(), static_cast<uint32_t>(count));
  } else if (!find_first_simplex(job, sites, first)) {
    return {};
  }
  return Builder<Dim>(job, sites, count, first).build();
}

template SimplexMesh<2> build_simplex_mesh(Job&, const SiteSpan<2>&, bool);
template SimplexMesh<3> build_simplex_mesh(Job&, const SiteSpan<3>&, bool);
template SimplexMesh<4> build_simplex_mesh(Job&, const SiteSpan<4>&, bool);
template SimplexMesh<5> build_simplex_mesh(Job&, const SiteSpan<5>&, bool);
template SimplexMesh<6> build_simplex_mesh(Job&, const SiteSpan<6>&, bool);

}  // namespace kith::impl
