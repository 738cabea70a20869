package kith;

import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

/**
 * An object that holds native memory. Close it when done; one that is forgotten is freed after the
 * collector finds it, which may be much later because the collector cannot see that memory.
 *
 * @since 0.1
 */
public abstract class NativeResource implements AutoCloseable {
  private final Handle handle;

  NativeResource(long address, LongConsumer free) {
    handle = new Handle(address, free);
  }

  /**
   * Frees the memory as soon as calls that are already running have returned. Later calls throw
   * {@link IllegalStateException}. Closing again does nothing.
   */
  @Override
  public final void close() {
    handle.close();
  }

  /** The address, valid until {@link #release}. {@link Call#use} pairs the two. */
  final long acquire() {
    long address = handle.acquire();
    if (address == 0) {
      throw new IllegalStateException("this " + getClass().getSimpleName() + " is closed");
    }
    return address;
  }

  final void release() {
    handle.release();
  }

  /** The value of a C accessor. */
  final long read(LongUnaryOperator accessor) {
    long address = acquire();
    try {
      return accessor.applyAsLong(address);
    } finally {
      release();
    }
  }
}
