package kith

import (
	"kith/internal/native"
)

// IDFilter is an unchanging set of allowed ids, made once for any number of queries on any index.
type IDFilter struct{ resource }

// OnlyIDs allows these ids and no others. They may repeat, and need not be in an index.
func OnlyIDs(ids ...int64) (*IDFilter, error) {
	return newIDFilter(ids, native.Kith_id_filter_only)
}

// ExceptIDs allows all ids but these. They may repeat, and need not be in an index.
func ExceptIDs(ids ...int64) (*IDFilter, error) {
	return newIDFilter(ids, native.Kith_id_filter_except)
}

func newIDFilter(ids []int64, create func([]int64, *uintptr) error) (*IDFilter, error) {
	var out uintptr
	if err := create(ids, &out); err != nil {
		return nil, translate(err)
	}
	return &IDFilter{own(out, native.Kith_id_filter_free)}, nil
}

// Close frees the filter as soon as running calls have returned. Later calls give [ErrClosed].
func (f *IDFilter) Close() error { return release(f) }
