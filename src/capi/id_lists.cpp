#include <kith/id_lists.h>

#include "capi/handles.hpp"

size_t kith_id_lists_count(const kith_id_lists* lists) {
  return lists != nullptr ? lists->value.offsets.size() - 1 : 0;
}

size_t kith_id_lists_total(const kith_id_lists* lists) {
  return lists != nullptr ? lists->value.ids.size() : 0;
}

const int64_t* kith_id_lists_offsets(const kith_id_lists* lists) {
  return lists != nullptr ? lists->value.offsets.data() : nullptr;
}

const int64_t* kith_id_lists_ids(const kith_id_lists* lists) {
  return lists != nullptr ? lists->value.ids.data() : nullptr;
}

const double* kith_id_lists_distances(const kith_id_lists* lists) {
  return lists != nullptr && !lists->value.distances.empty() ? lists->value.distances.data()
                                                             : nullptr;
}

void kith_id_lists_free(kith_id_lists* lists) { delete lists; }
