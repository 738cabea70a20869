package kith;

import java.util.Objects;

/**
 * Which values of an axis are the better. A call takes one an axis, or none for all LARGER.
 *
 * @since 0.1
 */
public enum Sense {
  /** Larger is better. */
  LARGER(1),
  /** Smaller is better. */
  SMALLER(-1);

  private final int value;

  Sense(int value) {
    this.value = value;
  }

  static int[] signs(Sense[] senses) {
    int[] signs = new int[Objects.requireNonNull(senses, "senses").length];
    for (int axis = 0; axis < signs.length; axis++) {
      signs[axis] = Objects.requireNonNull(senses[axis], "a sense is null").value;
    }
    return signs;
  }
}
