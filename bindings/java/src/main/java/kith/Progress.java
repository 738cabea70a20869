package kith;

import java.util.function.LongToDoubleFunction;

/**
 * Watches and cancels a call from another thread. Put it in the call's {@link Options}. It should
 * watch one call at a time.
 *
 * @since 0.1
 */
public final class Progress {
  private final Handle handle;

  /** A progress at fraction 0, not cancelled. */
  public Progress() {
    long[] made = new long[1];
    Native.kith_progress_create(made);
    handle = new Handle(made[0], Native::kith_progress_free);
  }

  /** How much of the latest call is done: from 0, never falling, to 1 once it has succeeded. */
  public double fraction() {
    return apply(Native::kith_progress_fraction);
  }

  /**
   * Makes running and later calls that use this progress fail with {@link ErrorCode#CANCELLED}. It
   * cannot be undone. Interrupting a thread that is inside such a call does the same.
   */
  public void cancel() {
    apply(progress -> {
      Native.kith_progress_cancel(progress);
      return 0;
    });
  }

  /** Whether it has been cancelled. */
  public boolean isCancelled() {
    return apply(Native::kith_progress_is_cancelled) != 0;
  }

  void attachTo(long options) {
    apply(progress -> {
      Native.kith_options_set_progress(options, progress);
      return 0;
    });
  }

  /** For a call's own progress, which a late interrupt may still try to cancel. */
  void free() {
    handle.close();
  }

  private double apply(LongToDoubleFunction function) {
    long address = handle.acquire();
    if (address == 0) {
      return 0;
    }
    try {
      return function.applyAsDouble(address);
    } finally {
      handle.release();
    }
  }
}
