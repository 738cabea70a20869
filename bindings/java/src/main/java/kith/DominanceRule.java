package kith;

/**
 * When one point dominates another.
 *
 * @since 0.1
 */
public enum DominanceRule {
  /** It is better on every axis. */
  STRICT(Native.KITH_DOMINANCE_STRICT),
  /** It is no worse on any axis, and better on one. */
  PARETO(Native.KITH_DOMINANCE_PARETO),
  /** It is no worse on any axis, so it dominates itself too. */
  WEAK(Native.KITH_DOMINANCE_WEAK);

  final int value;

  DominanceRule(int value) {
    this.value = value;
  }
}
