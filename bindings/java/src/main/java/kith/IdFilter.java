package kith;

/**
 * An unchanging set of allowed ids, made once for any number of queries on any index.
 *
 * @since 0.1
 */
public final class IdFilter extends NativeResource {
  private IdFilter(long address) {
    super(address, Native::kith_id_filter_free);
  }

  /** Allows these ids and no others. They may repeat, and need not be in an index. */
  public static IdFilter only(long... ids) {
    long[] made = new long[1];
    Native.kith_id_filter_only(ids, made);
    return new IdFilter(made[0]);
  }

  /** Allows all ids but these. They may repeat, and need not be in an index. */
  public static IdFilter except(long... ids) {
    long[] made = new long[1];
    Native.kith_id_filter_except(ids, made);
    return new IdFilter(made[0]);
  }
}
