package kith;

import java.util.Objects;

/**
 * Conditions on a nearest-neighbour query. They are immutable.
 *
 * @since 0.1
 */
public final class Where {
  private static final Where ANYWHERE = new Where(Double.POSITIVE_INFINITY, null, 0);

  final double maxDistance;
  final IdFilter filter;
  final double epsilon;

  private Where(double maxDistance, IdFilter filter, double epsilon) {
    this.maxDistance = maxDistance;
    this.filter = filter;
    this.epsilon = epsilon;
  }

  /** No conditions: any point at any distance, found exactly. */
  public static Where anywhere() {
    return ANYWHERE;
  }

  /** Only points that are no farther than this. */
  public Where withMaxDistance(double maxDistance) {
    return new Where(maxDistance, filter, epsilon);
  }

  /** Only points that the filter allows. It must stay open while queries use it. */
  public Where withFilter(IdFilter filter) {
    return new Where(maxDistance, Objects.requireNonNull(filter, "filter"), epsilon);
  }

  /** Allows a quicker search whose distances are at most 1 + epsilon times the exact ones. */
  public Where withEpsilon(double epsilon) {
    return new Where(maxDistance, filter, epsilon);
  }
}
