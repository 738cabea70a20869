// Start is the shortest useful program.
package main

import (
	"context"
	"fmt"
	"log"

	"kith"
)

func main() {
	points, err := kith.NewPoints([]float64{0, 0, 3, 4, 3, 5}, 2, kith.Euclidean())
	if err != nil {
		log.Fatal(err)
	}
	defer points.Close()
	nearest, err := points.AllNearest(context.Background(), 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(nearest.Rows, nearest.Distances) // [1 2 1] [5 1 1]
}
