package kith;

/** The box queries of one kind of index, given by its two C functions. */
record Boxes(Lister lister, Counter counter) {
  interface Lister {
    void list(long index, double[] lows, double[] highs, long options, long[] out);
  }

  interface Counter {
    void count(long index, double[] lows, double[] highs, long options, long[] counts);
  }

  IdLists list(NativeResource index, int dim, double[] lows, double[] highs, Options options) {
    try (Call call = new Call()) {
      lister.list(call.use(index), lows, highs, call.use(options, lows, dim), call.out());
      return IdLists.take(call.result());
    }
  }

  long[] count(NativeResource index, int dim, double[] lows, double[] highs) {
    long[] counts = new long[lows.length / dim];
    count(index, dim, lows, highs, counts, Options.defaults());
    return counts;
  }

  void count(
      NativeResource index, int dim, double[] lows, double[] highs, long[] counts,
      Options options) {
    try (Call call = new Call()) {
      counter.count(call.use(index), lows, highs, call.use(options, lows, dim), counts);
    }
  }
}
