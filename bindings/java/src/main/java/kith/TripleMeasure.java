package kith;

/**
 * How the size of a triple of rows a &lt; b &lt; c is measured.
 *
 * @since 0.1
 */
public enum TripleMeasure {
  /** The distances ab + ac + bc, added in that order. */
  PERIMETER(Native.KITH_TRIPLE_PERIMETER),
  /** The largest of the three distances. */
  DIAMETER(Native.KITH_TRIPLE_DIAMETER);

  final int value;

  TripleMeasure(int value) {
    this.value = value;
  }
}
