package kith_test

import (
	"context"
	"errors"
	"math"
	"math/rand"
	"reflect"
	"strings"
	"testing"

	"kith"
)

var (
	ctx      = context.Background()
	infinity = math.Inf(1)
)

// grid is the 5 x 5 integer grid, in which (x, y) is row 5x + y.
func grid() (coords []float64) {
	for row := 0; row < 25; row++ {
		coords = append(coords, float64(row/5), float64(row%5))
	}
	return coords
}

// uniform is seeded rows in the unit cube.
func uniform(count, dim int, seed int64) []float64 {
	random := rand.New(rand.NewSource(seed))
	coords := make([]float64, count*dim)
	for i := range coords {
		coords[i] = random.Float64()
	}
	return coords
}

// euclidean makes points that are closed when the test ends.
func euclidean(t *testing.T, coords []float64, dim int) *kith.Points {
	points := must(kith.NewPoints(coords, dim, kith.Euclidean()))
	t.Cleanup(func() { points.Close() })
	return points
}

// must is the result of a call that should succeed.
func must[T any](result T, err error) T {
	check(err)
	return result
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

// errorOf is the error of a call that should fail.
func errorOf[T any](_ T, err error) error { return err }

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// fails asserts that err has the code, and that its message holds the words.
func fails(t *testing.T, err error, code kith.ErrorCode, words string) {
	t.Helper()
	if !errors.Is(err, code) || !strings.Contains(err.Error(), words) {
		t.Errorf("got %v, want %q with %q", err, code, words)
	}
}
