// Points in 3-D, one to each lane of a vector. Include it after <hwy/foreach_target.h>.
#if defined(KITH_TESSELLATION_LANE_VECTORS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef KITH_TESSELLATION_LANE_VECTORS_INL
#undef KITH_TESSELLATION_LANE_VECTORS_INL
#else
#define KITH_TESSELLATION_LANE_VECTORS_INL
#endif

#include "core/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {

// The constructors are written out, since GCC would not compile implicit ones for the target.
struct LaneVector3 {
  HWY_INLINE LaneVector3() {}
  HWY_INLINE LaneVector3(Vec first, Vec second, Vec third) : x(first), y(second), z(third) {}

  Vec x;
  Vec y;
  Vec z;
};

struct LaneQuads {
  HWY_INLINE LaneQuads() {}
  HWY_INLINE LaneQuads(const LaneVector3& three, Vec last) : point(three), fourth(last) {}

  LaneVector3 point;
  Vec fourth;
};

HWY_INLINE LaneVector3 splat_point(const double* point) {
  return {splat(point[0]), splat(point[1]), splat(point[2])};
}
HWY_INLINE LaneVector3 operator+(const LaneVector3& a, const LaneVector3& b) {
  return {a.x + b.x, a.y + b.y, a.z + b.z};
}
HWY_INLINE LaneVector3 operator-(const LaneVector3& a, const LaneVector3& b) {
  return {a.x - b.x, a.y - b.y, a.z - b.z};
}
HWY_INLINE LaneVector3 operator*(const LaneVector3& a, Vec factor) {
  return {a.x * factor, a.y * factor, a.z * factor};
}
HWY_INLINE Vec dot(const LaneVector3& a, const LaneVector3& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
HWY_INLINE LaneVector3 cross(const LaneVector3& a, const LaneVector3& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
HWY_INLINE Vec l1_norm(const LaneVector3& a) { return hn::Abs(a.x) + hn::Abs(a.y) + hn::Abs(a.z); }

// Vector number `part` of the lanes' records, when those are padded to four doubles and laid end
// to end. Nothing past a record is read.
template <size_t Size, class Tag, class Record>
HWY_INLINE hn::Vec<Tag> part_of_records(Tag tag, size_t part, const Record& record) {
  constexpr size_t width = hn::MaxLanes(Tag());
  if constexpr (width > 4) {
    const hn::Half<Tag> half;
    return Combine(tag, part_of_records<Size>(half, 2 * part + 1, record),
                   part_of_records<Size>(half, 2 * part, record));
  } else {
    const size_t first = part * width % 4;
    const double* start = record(part * width / 4);
    if (first + width <= Size) return hn::LoadU(tag, start + first);
    if constexpr (width == 4) return hn::MaskedLoad(hn::FirstN(tag, Size), tag, start);
    return hn::Set(tag, start[2]);
  }
}

/// `record(lane)` points to `Size` doubles, which is 3 or 4. Whole records are loaded and then
/// transposed, since a processor's own gather is several times slower.
template <size_t Size, class Record>
HWY_INLINE LaneQuads gather_records(const Record& record) {
  const Vec a = part_of_records<Size>(doubles, 0, record);
  const Vec b = part_of_records<Size>(doubles, 1, record);
  const Vec c = part_of_records<Size>(doubles, 2, record);
  const Vec d = part_of_records<Size>(doubles, 3, record);
#if HWY_TARGET == HWY_SCALAR
  return {{a, b, c}, d};
#else
  const Vec evens[] = {hn::ConcatEven(doubles, b, a), hn::ConcatEven(doubles, d, c)};
  const Vec odds[] = {hn::ConcatOdd(doubles, b, a), hn::ConcatOdd(doubles, d, c)};
  return {{hn::ConcatEven(doubles, evens[1], evens[0]), hn::ConcatEven(doubles, odds[1], odds[0]),
           hn::ConcatOdd(doubles, evens[1], evens[0])},
          hn::ConcatOdd(doubles, odds[1], odds[0])};
#endif
}

/// Writes four doubles for each lane.
HWY_INLINE void store_records(const LaneVector3& point, Vec fourth, double* records) {
  hn::StoreInterleaved4(point.x, point.y, point.z, fourth, doubles, records);
}

/// `value(lane)` in each lane.
template <class Value>
HWY_INLINE Vec gather_values(const Value& value) {
  HWY_ALIGN double values[lanes];
  for (size_t lane = 0; lane < lanes; ++lane) values[lane] = value(lane);
  return hn::Load(doubles, values);
}

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
