package kith_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand"
	"reflect"
	"sync/atomic"
	"time"

	"kith"
)

const (
	latticeSide = 48
	maxOwn      = 1024
)

// shared is the integer lattice, in which (x, y) is row latticeSide*x + y, and an index of it. The
// points borrow a slice that nothing else keeps.
type shared struct {
	points *kith.Points
	index  *kith.PointIndex
}

func newShared() *shared {
	coords := make([]float64, 0, 2*latticeSide*latticeSide)
	for row := 0; row < latticeSide*latticeSide; row++ {
		coords = append(coords, float64(row/latticeSide), float64(row%latticeSide))
	}
	points := must(kith.BorrowPoints(coords, 2, 2, kith.Euclidean()))
	return &shared{points, must(kith.BuildPointIndex(ctx, points, nil))}
}

// soakWorker is one thread of the soak. Every answer is known, whatever the others do, and a wrong
// one or an error is a panic.
type soakWorker struct {
	slots  []atomic.Pointer[shared]
	random *rand.Rand
	home   int // its ids start here, and its points lie at this x, far from all others
}

func newSoakWorker(slots []atomic.Pointer[shared], number int) *soakWorker {
	return &soakWorker{slots, rand.New(rand.NewSource(int64(number))), 10_000 * (number + 1)}
}

func expect[T any](got, want T) {
	if !reflect.DeepEqual(got, want) {
		panic(fmt.Sprintf("got %v, want %v", got, want))
	}
}

// step does one random operation, and names its outcome.
func (w *soakWorker) step() (outcome string) {
	slot := &w.slots[w.random.Intn(len(w.slots))]
	target := slot.Load()
	defer func() {
		failure := recover()
		if err, _ := failure.(error); errors.Is(err, kith.ErrClosed) && slot.Load() != target {
			outcome = "met closed"
		} else if failure != nil {
			panic(failure)
		}
	}()
	switch w.random.Intn(16) {
	case 0:
		return w.replace()
	case 1:
		return w.copy(target.index)
	case 2:
		return w.derive(target.points)
	case 3:
		return w.cancel(target.index)
	case 4, 5, 6, 7:
		return w.change(target.index)
	default:
		return w.query(target.index)
	}
}

func (w *soakWorker) query(index *kith.PointIndex) string {
	var queries, distances []float64
	ids := make([]int64, 1+199*w.random.Intn(2))
	for i := range ids {
		ids[i] = w.random.Int63n(latticeSide * latticeSide)
		queries = append(queries, float64(ids[i]/latticeSide), float64(ids[i]%latticeSide)+0.25)
		distances = append(distances, 0.25)
	}
	nearest := must(index.Nearest(ctx, queries, 1))
	expect(nearest, kith.IDNeighbours{K: 1, IDs: ids, Distances: distances})
	expect(must(index.Within(ctx, queries, 0.5)).IDs, ids)
	return "queried"
}

func (w *soakWorker) change(index *kith.PointIndex) string {
	coords, ids := w.own(1+w.random.Intn(64), 0)
	check(index.Insert(ctx, coords, ids))
	expect(must(index.Nearest(ctx, coords, 1)).IDs, ids)
	coords, _ = w.own(len(ids), 100)
	check(index.Move(ctx, coords, ids))
	expect(must(index.Coords(ids...)), coords)
	check(index.Remove(ctx, ids))
	expect(w.countOwn(index), 0)
	return "changed"
}

// cancel races an insertion against its context: the batch is whole or absent.
func (w *soakWorker) cancel(index *kith.PointIndex) string {
	coords, ids := w.own(maxOwn, 0)
	brief, stop := context.WithTimeout(ctx, time.Duration(w.random.Intn(300))*time.Microsecond)
	defer stop()
	err := index.Insert(brief, coords, ids)
	if errors.Is(err, kith.ErrCancelled) && errors.Is(err, context.DeadlineExceeded) {
		expect(w.countOwn(index), 0)
		return "cancelled"
	}
	check(err)
	expect(w.countOwn(index), maxOwn)
	check(index.Remove(ctx, ids))
	return "outran cancel"
}

// replace never takes slot 0, so that one index takes changes for the whole run.
func (w *soakWorker) replace() string {
	old := w.slots[1+w.random.Intn(len(w.slots)-1)].Swap(newShared())
	w.closeOrDrop(old.points, old.index)
	return "replaced"
}

func (w *soakWorker) copy(index *kith.PointIndex) string {
	copied := must(kith.PointIndexFromBytes(ctx, must(index.ToBytes(ctx))))
	w.query(copied)
	w.closeOrDrop(copied)
	return "copied"
}

func (w *soakWorker) derive(points *kith.Points) string {
	expect(must(points.PairsWithin(ctx, 1)).Len(), 2*latticeSide*(latticeSide-1))
	mesh := must(points.Delaunay(ctx))
	expect(mesh.Len(), 2*(latticeSide-1)*(latticeSide-1))
	ranks := must(kith.BuildDominanceIndex(ctx, points, nil, nil))
	expect(must(ranks.Ranks(ctx, []float64{2, 4}, kith.DominanceWeak)), []int64{15})
	balls := must(kith.RegionIndexFromNearest(ctx, points, 1, nil))
	expect(must(balls.CountHolding(ctx, []float64{2.5, 4.5})), []int64{4})
	w.closeOrDrop(mesh, ranks, balls)
	return "derived"
}

func (w *soakWorker) closeOrDrop(values ...io.Closer) {
	for _, value := range values {
		if w.random.Intn(2) == 0 {
			check(value.Close())
		}
	}
}

func (w *soakWorker) own(count, shift int) (coords []float64, ids []int64) {
	for i := 0; i < count; i++ {
		coords = append(coords, float64(w.home+shift), float64(i))
		ids = append(ids, int64(w.home+i))
	}
	return coords, ids
}

func (w *soakWorker) countOwn(index *kith.PointIndex) int64 {
	x := float64(w.home)
	return must(index.CountInBox(ctx, []float64{x, 0}, []float64{x + 100, maxOwn}))[0]
}
