#include "index/index.hpp"

#include <boost/container/small_vector.hpp>

#include "core/ids.hpp"
#include "core/limits.hpp"
#include "index/path_copy.hpp"
#include "spatial/bvh/assemble.hpp"

namespace kith::impl::index {
namespace {

// Packing costs about this many times less a point than one change does.
constexpr size_t packing_advantage = 12;
constexpr size_t ids_a_task = 4096;

State first_state(const RecordFormat& format, PackedTree tree) {
  auto generation = std::make_shared<Generation>(format, std::move(tree));
  PackedTree& packed = generation->packed;
  return {&format, &packed.root(), packed.count(), 0, std::move(generation), packed.cells().pays()};
}

size_t count_after(const State& state, const Change& change) noexcept {
  return state.count + (change.puts_in() ? change.ids.size() : 0) -
         (change.takes_out() ? change.ids.size() : 0);
}

// Names the first id that should be present and is not, or the reverse.
void require_presence(Job& job, const State& state, const Change& change) {
  if (change.ids.size() == 1 && static_cast<bool>(state.find(change.ids[0])) == change.takes_out())
    return;
  std::atomic<size_t> first_wrong = SIZE_MAX;
  job.for_ranges(change.ids.size(), ids_a_task, 0.1, [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) {
      if (static_cast<bool>(state.find(change.ids[i])) == change.takes_out()) continue;
      size_t known = first_wrong;
      while (i < known && !first_wrong.compare_exchange_weak(known, i)) {
      }
      return;
    }
  });
  if (first_wrong == SIZE_MAX) return;
  const int64_t id = change.ids[first_wrong];
  if (change.takes_out()) refuse_unknown_id(id);
  fail(ErrorCode::duplicate_id, "id ", id, " is in the index already");
}

// `ids` holds those of the change, if it takes points out.
PackedTree pack_with(Job& job, const State& state, const Change& change, const IdSet& ids) {
  const RecordFormat& format = *state.format;
  const size_t count = count_after(state, change);
  auto records = job.array<double>(count * format.width, "rebuilding the index");
  const IdSet none;
  double* added =
      copy_records(job, format, *state.root, change.takes_out() ? ids : none, records.data());
  job.advance(0.1);
  job.for_ranges(change.coords.count, ids_a_task, [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) {
      format.make_record(change.coords[i], change.ids[i], added + i * format.width);
    }
  });
  const Stage stage(job, 0.8);
  return PackedTree::build(job, format, PointSource::of_records(format, records.data(), count));
}

// Makes the change point by point. False, with nothing changed, if the tree must be packed instead.
bool edit(Job& job, History::Writer& writer, const Change& change) {
  const State& state = writer.current();
  const RecordFormat& format = *state.format;
  ChangeLog& log = state.generation->log;
  const size_t size = change.ids.size();
  if (state.log_length + size > log.capacity() || size > 16 + state.count / packing_advantage ||
      2 * count_after(state, change) + 128 < state.generation->packed.count()) {
    return false;
  }
  log.prepare(job);
  boost::container::small_vector<double, 64> scratch(format.width + format.dim);
  double* record = scratch.data();
  double* old_coords = record + format.width;
  PathCopy copy(job, state);
  for (size_t i = 0; i < size; ++i) {
    job.check_cancelled();
    const int64_t id = change.ids[i];
    log.prefetch(id);
    if (change.takes_out()) {
      state.find(id).copy_to(old_coords, format.dim);
      format.make_record(old_coords, id, record);
      copy.remove(record);
    }
    if (change.puts_in()) {
      format.make_record(change.coords[i], id, record);
      if (!copy.insert(record)) return false;
    }
    if (i % 256 == 255) job.advance(0.9 * 256 / static_cast<double>(size));
  }
  for (size_t i = 0; i < size; ++i) {
    log.append(state.log_length + i, change.ids[i], change.puts_in() ? change.coords[i] : nullptr);
  }
  writer.publish({&format, copy.root(), count_after(state, change), state.log_length + size,
                  state.generation, state.generation->packed.cells().pays()},
                 copy.keep());
  return true;
}

}  // namespace

void refuse_unknown_id(int64_t id) {
  fail(ErrorCode::unknown_id, "id ", id, " is not in the index");
}

PackedTree repack(Job& job, const State& state) {
  return pack_with(job, state, {Change::Kind::insert, {}, {}}, {});
}

Index::Index(Metric metric, size_t dim, FunctionRef<PackedTree(const RecordFormat&)> pack)
    : format_(RecordFormat::of_point_index(std::move(metric), dim)),
      history_(first_state(format_, pack(format_))) {}

void Index::apply(Job& job, const Change& change) {
  job.require_method("changing an index", {Method::celltree, Method::cells});
  if (change.ids.empty()) return;
  if (change.puts_in()) require_points(change.coords, format_.metric, "coords");
  if (!change.takes_out()) require_ids(change.ids);
  IdSet ids = change.ids.size() > 1 ? IdSet(job, change.ids) : IdSet();
  ids.require_no_repeat();

  History::Writer writer(history_, job);
  const State& state = writer.current();
  require_presence(job, state, change);
  require(count_after(state, change) <= most_rows, "the index would hold ",
          count_after(state, change), " points, but the limit is ", most_rows);
  if (edit(job, writer, change)) return;
  if (change.ids.size() == 1) ids = IdSet(job, change.ids);
  writer.publish(first_state(format_, pack_with(job, state, change, ids)), nullptr);
}

}  // namespace kith::impl::index
