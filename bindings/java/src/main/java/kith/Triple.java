package kith;

/**
 * Three rows, ascending, and their size. Under three points give -1s and infinity.
 *
 * @param first the lowest row
 * @param second the middle row
 * @param third the highest row
 * @param size by the {@link TripleMeasure} that was asked for
 * @since 0.1
 */
public record Triple(int first, int second, int third, double size) {}
