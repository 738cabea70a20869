package kith;

/**
 * Facts about the library.
 *
 * @since 0.1
 */
public final class Kith {
  private Kith() {}

  /** The native library's version, such as "0.2.0". */
  public static String version() {
    return Native.kith_version();
  }

  /**
   * Gives the system back, at once, the freed memory that the library is keeping for later calls,
   * and returns its bytes. That memory also goes back by itself, after about ten seconds.
   *
   * @since 0.2
   */
  public static long trimMemory() {
    return Native.kith_trim_memory();
  }
}
