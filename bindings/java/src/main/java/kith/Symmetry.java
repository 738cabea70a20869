package kith;

/**
 * Which pairs a nearest-neighbour graph joins.
 *
 * @since 0.1
 */
public enum Symmetry {
  /** Either row is among the other's k nearest. */
  UNION(Native.KITH_SYMMETRY_UNION),
  /** Each row is among the other's k nearest. */
  MUTUAL(Native.KITH_SYMMETRY_MUTUAL);

  final int value;

  Symmetry(int value) {
    this.value = value;
  }
}
