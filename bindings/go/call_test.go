package kith_test

import (
	"context"
	"errors"
	"regexp"
	"runtime"
	"sort"
	"testing"
	"time"

	"kith"
)

// slow makes a call on manyPoints run until it is cancelled.
func slow(report func(float64)) []kith.Option {
	return []kith.Option{
		kith.WithMethod(kith.MethodBruteForce), kith.WithThreads(1), kith.WithProgress(report)}
}

func manyPoints(t *testing.T) *kith.Points { return euclidean(t, uniform(500_000, 3, 1), 3) }

func TestCallSurvivesCloseAndCollectionAndThenCancels(t *testing.T) {
	points := manyPoints(t)
	running, cancel := context.WithCancel(ctx)
	defer cancel()
	_, err := points.AllNearest(running, 1, slow(func(fraction float64) {
		if running.Err() != nil {
			return
		}
		equal(t, fraction > 0 && fraction < 1, true)
		check(points.Close())
		fails(t, points.Close(), kith.ErrClosed, "closed")
		fails(t, errorOf(points.PairsWithin(ctx, 0)), kith.ErrClosed, "closed")
		runtime.GC()
		cancel()
	})...)
	fails(t, err, kith.ErrCancelled, "cancelled")
	equal(t, errors.Is(err, context.Canceled), true)
}

func TestCallHonoursADeadline(t *testing.T) {
	points := manyPoints(t)
	brief, cancel := context.WithTimeout(ctx, 50*time.Millisecond)
	defer cancel()
	equal(t, errors.Is(errorOf(points.AllNearest(brief, 1, slow(nil)...)), context.DeadlineExceeded), true)
	fails(t, errorOf(points.PairsWithin(brief, 0)), kith.ErrCancelled, "deadline")
	fails(t, errorOf(points.PairsWithin(nil, 0)), kith.ErrInvalidArgument, "context")
}

func TestCallProgressRisesToOne(t *testing.T) {
	var heard []float64
	hear := func(fraction float64) { heard = append(heard, fraction) }
	must(euclidean(t, uniform(20_000, 3, 2), 3).AllNearest(ctx, 1, slow(hear)...))
	equal(t, sort.Float64sAreSorted(heard), true)
	equal(t, heard[len(heard)-1], 1)
}

func TestCallOptionsReachTheLibrary(t *testing.T) {
	points := euclidean(t, uniform(5000, 2, 3), 2)
	fails(t, errorOf(points.PairsWithin(ctx, 1, kith.WithMemoryLimit(1000))), kith.ErrMemoryLimit, "limit")
	fails(t, errorOf(points.PairsWithin(ctx, 0, kith.WithThreads(-1))), kith.ErrInvalidArgument, "threads")
	fails(t, errorOf(points.PairsWithin(ctx, 0, kith.WithMethod(99))), kith.ErrInvalidArgument, "method")
	expected := must(points.AllNearest(ctx, 2, nil))
	for set := kith.InstructionSetAuto; set <= kith.InstructionSetNEON; set++ {
		found, err := points.AllNearest(ctx, 2, kith.WithInstructionSet(set))
		if set.Supported() {
			equal(t, must(found, err), expected)
		} else {
			fails(t, err, kith.ErrUnsupported, set.String())
		}
	}
	equal(t, kith.BestInstructionSet() != kith.InstructionSetAuto, true)
	equal(t, regexp.MustCompile(`^\d+\.\d+\.\d+$`).MatchString(kith.Version()), true)
}

func TestTrimMemoryGivesBackWhatACallFreed(t *testing.T) {
	if runtime.GOMAXPROCS(0) < 2 {
		t.Skip("memory is kept only after a call on several threads")
	}
	must(manyPoints(t).AllNearest(ctx, 1, nil))
	equal(t, kith.TrimMemory() > 1<<20, true)
}
