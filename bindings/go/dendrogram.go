package kith

import (
	"context"

	"kith/internal/native"
)

const linkageColumns = 4

// Dendrogram is a hierarchy of clusters. A cut numbers its clusters from 0 in the order of their
// lowest rows.
type Dendrogram struct {
	rows    int
	linkage []float64
}

// NewDendrogram wraps any hierarchy in the layout of Linkage, uncopied. Each cut checks it.
func NewDendrogram(linkage []float64) Dendrogram {
	return Dendrogram{len(linkage)/linkageColumns + 1, linkage}
}

// SingleLinkage finds the single-linkage dendrogram.
func (p *Points) SingleLinkage(ctx context.Context, options ...Option) (Dendrogram, error) {
	dendrogram := Dendrogram{rows: p.Len()}
	var err error
	if dendrogram.rows != 0 {
		dendrogram.linkage, err = newSlice[float64](dendrogram.rows-1, linkageColumns, "columns")
	}
	if err == nil {
		err = p.SingleLinkageInto(ctx, dendrogram.linkage, options...)
	}
	return orZero(dendrogram, err)
}

// SingleLinkageInto is SingleLinkage into a slice of four numbers for each of Len()-1 merges.
func (p *Points) SingleLinkageInto(ctx context.Context, linkage []float64, options ...Option) error {
	return run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_single_linkage(points, how, linkage)
	})
}

// RowCount is the number of rows that are clustered.
func (d Dendrogram) RowCount() int { return d.rows }

// Linkage is in SciPy's layout, four numbers a merge: the two clusters it joins, their distance,
// and the size of the new cluster. Row r is cluster r, and merge i makes cluster RowCount()+i.
func (d Dendrogram) Linkage() []float64 { return d.linkage }

// CutByCount labels each row among exactly this many clusters, or one a row if there are fewer
// rows.
func (d Dendrogram) CutByCount(ctx context.Context, clusters int,
	options ...Option) ([]int32, error) {
	labels := make([]int32, d.rows)
	return orZero(labels, d.CutByCountInto(ctx, clusters, labels, options...))
}

// CutByCountInto is CutByCount into a slice of RowCount() elements.
func (d Dendrogram) CutByCountInto(ctx context.Context, clusters int, labels []int32,
	options ...Option) error {
	return configured(ctx, options, func(how uintptr) error {
		return native.Kith_linkage_cut_by_count(d.linkage, clusters, how, labels)
	})
}

// CutByDistance labels each row after the merges at this distance or less.
func (d Dendrogram) CutByDistance(ctx context.Context, distance float64,
	options ...Option) ([]int32, error) {
	labels := make([]int32, d.rows)
	return orZero(labels, d.CutByDistanceInto(ctx, distance, labels, options...))
}

// CutByDistanceInto is CutByDistance into a slice of RowCount() elements.
func (d Dendrogram) CutByDistanceInto(ctx context.Context, distance float64, labels []int32,
	options ...Option) error {
	return configured(ctx, options, func(how uintptr) error {
		return native.Kith_linkage_cut_by_distance(d.linkage, distance, how, labels)
	})
}
