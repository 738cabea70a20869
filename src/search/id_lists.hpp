// A variable-size result: one list of ids for each query.
#pragma once

#include <cstdint>

#include "core/array.hpp"

namespace kith::impl {

struct IdLists {
  Array<int64_t> offsets;  // one more than there are lists
  Array<int64_t> ids;
  Array<double> distances;  // empty if the query measures none
};

}  // namespace kith::impl
