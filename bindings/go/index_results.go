package kith

import (
	"kith/internal/native"
)

// IDNeighbours holds each query's K nearest points, nearest first. Those of query i start at i*K in
// each slice. Places beyond the points that exist hold -1 and infinity.
type IDNeighbours struct {
	K         int
	IDs       []int64
	Distances []float64
}

// newIDNeighbours makes room for C to fill.
func newIDNeighbours(count, k int) (found IDNeighbours, err error) {
	found.K = k
	if found.Distances, err = newSlice[float64](count, k, "k"); err == nil {
		found.IDs = make([]int64, len(found.Distances))
	}
	return found, err
}

// Of returns one query's neighbours and their distances.
func (n IDNeighbours) Of(query int) ([]int64, []float64) {
	start, end := query*n.K, (query+1)*n.K
	return n.IDs[start:end:end], n.Distances[start:end:end]
}

// IDLists holds one list of ids for each query. List i is the entries from Offsets[i] up to
// Offsets[i+1]. Distances is nil if the call measures none.
type IDLists struct {
	Offsets   []int64
	IDs       []int64
	Distances []float64
}

// takeIDLists copies and frees a C result. NULL gives no lists.
func takeIDLists(lists uintptr) IDLists {
	defer native.Kith_id_lists_free(lists)
	total := native.Kith_id_lists_total(lists)
	return IDLists{
		Offsets:   copyOf(native.Kith_id_lists_offsets(lists), native.Kith_id_lists_count(lists)+1),
		IDs:       copyOf(native.Kith_id_lists_ids(lists), total),
		Distances: copyOf(native.Kith_id_lists_distances(lists), total),
	}
}

// Len is the number of lists.
func (l IDLists) Len() int { return listCount(l.Offsets) }

// Of returns one list's ids and distances.
func (l IDLists) Of(list int) ([]int64, []float64) {
	return listOf(l.IDs, l.Offsets, list), listOf(l.Distances, l.Offsets, list)
}
