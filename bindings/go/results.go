package kith

import (
	"kith/internal/native"
)

// Neighbours holds K neighbours for every row. Those of row i start at i*K in each slice. Places
// beyond the rows that exist hold -1 and infinity.
type Neighbours struct {
	K         int
	Rows      []int32
	Distances []float64
}

// newNeighbours makes room for C to fill.
func newNeighbours(count, k int) (found Neighbours, err error) {
	found.K = k
	if found.Distances, err = newSlice[float64](count, k, "k"); err == nil {
		found.Rows = make([]int32, len(found.Distances))
	}
	return found, err
}

// Of returns one row's neighbours and their distances.
func (n Neighbours) Of(row int) ([]int32, []float64) {
	start, end := row*n.K, (row+1)*n.K
	return n.Rows[start:end:end], n.Distances[start:end:end]
}

// Edges lists pairs of rows with their distances, as parallel slices. The call gives the order.
// Within one point set, First is the lower row.
type Edges struct {
	First, Second []int32
	Distances     []float64
}

// takeEdges copies and frees a C result. NULL gives no edges.
func takeEdges(edges uintptr) Edges {
	defer native.Kith_edges_free(edges)
	count := native.Kith_edges_count(edges)
	return Edges{
		First:     copyOf(native.Kith_edges_first(edges), count),
		Second:    copyOf(native.Kith_edges_second(edges), count),
		Distances: copyOf(native.Kith_edges_distances(edges), count),
	}
}

// Len is the number of edges.
func (e Edges) Len() int { return len(e.First) }

// RowLists holds one list of rows for each input row or query. List i is the entries from
// Offsets[i] up to Offsets[i+1]. Distances is nil if the call measures none.
type RowLists struct {
	Offsets   []int64
	Rows      []int32
	Distances []float64
}

// takeRowLists copies and frees a C result. NULL gives no lists.
func takeRowLists(lists uintptr) RowLists {
	defer native.Kith_row_lists_free(lists)
	total := native.Kith_row_lists_total(lists)
	return RowLists{
		Offsets:   copyOf(native.Kith_row_lists_offsets(lists), native.Kith_row_lists_count(lists)+1),
		Rows:      copyOf(native.Kith_row_lists_rows(lists), total),
		Distances: copyOf(native.Kith_row_lists_distances(lists), total),
	}
}

// Len is the number of lists.
func (l RowLists) Len() int { return listCount(l.Offsets) }

// Of returns one list's rows and distances.
func (l RowLists) Of(list int) ([]int32, []float64) {
	return listOf(l.Rows, l.Offsets, list), listOf(l.Distances, l.Offsets, list)
}

func listCount(offsets []int64) int {
	if len(offsets) == 0 {
		return 0
	}
	return len(offsets) - 1
}

// listOf is one list's part of the entries, or nil if there are no entries.
func listOf[T any](entries []T, offsets []int64, list int) []T {
	start, end := offsets[list], offsets[list+1]
	if entries == nil {
		return nil
	}
	return entries[start:end:end]
}
