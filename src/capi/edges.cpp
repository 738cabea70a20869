#include <kith/edges.h>

#include "capi/handles.hpp"

size_t kith_edges_count(const kith_edges* edges) {
  return edges != nullptr ? edges->value.first.size() : 0;
}

const int32_t* kith_edges_first(const kith_edges* edges) {
  return edges != nullptr ? edges->value.first.data() : nullptr;
}

const int32_t* kith_edges_second(const kith_edges* edges) {
  return edges != nullptr ? edges->value.second.data() : nullptr;
}

const double* kith_edges_distances(const kith_edges* edges) {
  return edges != nullptr ? edges->value.distances.data() : nullptr;
}

void kith_edges_free(kith_edges* edges) { delete edges; }
