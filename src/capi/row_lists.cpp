#include <kith/row_lists.h>

#include "capi/handles.hpp"

size_t kith_row_lists_count(const kith_row_lists* lists) {
  return lists != nullptr ? lists->value.offsets.size() - 1 : 0;
}

size_t kith_row_lists_total(const kith_row_lists* lists) {
  return lists != nullptr ? lists->value.rows.size() : 0;
}

const int64_t* kith_row_lists_offsets(const kith_row_lists* lists) {
  return lists != nullptr ? lists->value.offsets.data() : nullptr;
}

const int32_t* kith_row_lists_rows(const kith_row_lists* lists) {
  return lists != nullptr ? lists->value.rows.data() : nullptr;
}

const double* kith_row_lists_distances(const kith_row_lists* lists) {
  return lists != nullptr && !lists->value.distances.empty() ? lists->value.distances.data()
                                                             : nullptr;
}

void kith_row_lists_free(kith_row_lists* lists) { delete lists; }
