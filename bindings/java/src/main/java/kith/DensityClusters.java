package kith;

/**
 * The result of DBSCAN, with one element a row in each array.
 *
 * @since 0.1
 */
public final class DensityClusters {
  private final int[] labels;
  private final boolean[] isCore;

  /** Room for C to fill. */
  DensityClusters(int count) {
    labels = new int[Checks.length(count)];
    isCore = new boolean[count];
  }

  /** Each row's cluster, or -1 for noise. */
  public int[] labels() {
    return labels;
  }

  /** Whether each row is a core row. */
  public boolean[] isCore() {
    return isCore;
  }
}
