package main

import (
	"context"
	"sync"
	"sync/atomic"

	"kith"
)

const earthKilometres = 6371.0088

type place struct {
	Name string  `json:"name"`
	Lat  float64 `json:"lat"`
	Lon  float64 `json:"lon"`
}

type match struct {
	place
	Kilometres float64 `json:"km"`
}

// atlas holds places for any number of goroutines. The index needs no lock.
type atlas struct {
	index  *kith.PointIndex
	places sync.Map // by id
	lastID atomic.Int64
}

func newAtlas() (*atlas, error) {
	index, err := kith.NewPointIndex(2, kith.GreatCircle(earthKilometres))
	return &atlas{index: index}, err
}

// add stores the places before it indexes them, so that a query never finds an unknown id.
func (a *atlas) add(ctx context.Context, places ...place) error {
	var coords []float64
	var ids []int64
	for _, added := range places {
		id := a.lastID.Add(1)
		a.places.Store(id, added)
		coords, ids = append(coords, added.Lat, added.Lon), append(ids, id)
	}
	err := a.index.Insert(ctx, coords, ids)
	if err != nil {
		for _, id := range ids {
			a.places.Delete(id)
		}
	}
	return err
}

func (a *atlas) nearest(ctx context.Context, to place, k int) ([]match, error) {
	found, err := a.index.Nearest(ctx, []float64{to.Lat, to.Lon}, k)
	matches := []match{}
	for i, id := range found.IDs {
		if near, ok := a.places.Load(id); ok { // -1 pads a short answer
			matches = append(matches, match{near.(place), found.Distances[i]})
		}
	}
	return matches, err
}
