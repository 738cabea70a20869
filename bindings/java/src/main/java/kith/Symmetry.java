package kith;

/** Which pairs a nearest-neighbour graph joins. */
public enum Symmetry {
  /** Either row is among the other's k nearest. */
  UNION(Native.KITH_GRAPH_UNION),
  /** Each row is among the other's k nearest. */
  MUTUAL(Native.KITH_GRAPH_MUTUAL);

  final int value;

  Symmetry(int value) {
    this.value = value;
  }
}
