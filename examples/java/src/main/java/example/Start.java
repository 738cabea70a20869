package example;

import kith.Neighbours;
import kith.Points;
import kith.Proximity;

/** The shortest useful program. */
public final class Start {
  private Start() {}

  /** Prints each point's nearest. */
  public static void main(String[] args) {
    double[] coords = {0, 0, 3, 4, 3, 5};
    try (Points points = Points.of(coords, 2)) {
      Neighbours nearest = Proximity.allNearest(points, 1);
      for (int row = 0; row < points.count(); row++) {
        System.out.println(row + " -> " + nearest.row(row, 0) + " at " + nearest.distance(row, 0));
      }
    }
  }
}
