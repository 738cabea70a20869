package kith;

import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/** An array inside a C result, to be copied while the result is alive. */
final class Elements<A> {
  private final long address;
  private final IntFunction<A> allocate;
  private final BiConsumer<Long, A> fill;

  private Elements(long address, IntFunction<A> allocate, BiConsumer<Long, A> fill) {
    this.address = address;
    this.allocate = allocate;
    this.fill = fill;
  }

  static Elements<double[]> doubles(long address) {
    return new Elements<>(address, double[]::new, Native::copy_doubles);
  }

  static Elements<float[]> floats(long address) {
    return new Elements<>(address, float[]::new, Native::copy_floats);
  }

  static Elements<int[]> ints(long address) {
    return new Elements<>(address, int[]::new, Native::copy_ints);
  }

  static Elements<long[]> longs(long address) {
    return new Elements<>(address, long[]::new, Native::copy_longs);
  }

  static Elements<byte[]> bytes(long address) {
    return new Elements<>(address, byte[]::new, Native::copy_bytes);
  }

  /** The first {@code count} elements, or none if C gave NULL. */
  A copy(long count) {
    A array = allocate.apply(address != 0 ? Checks.length(count) : 0);
    fill.accept(address, array);
    return array;
  }
}
