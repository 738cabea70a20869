package kith;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;

/** Owns a C object, and frees it once it is closed or unreachable and no call is inside it. */
final class Handle {
  private static final Cleaner CLEANER = Cleaner.create();
  /** The state's lowest bit; the others count the calls inside. */
  private static final int CLOSED = 1;
  private static final int ONE_CALL = 2;

  private final State state;
  private final Cleaner.Cleanable cleanable;

  Handle(long address, LongConsumer free) {
    state = new State(address, free);
    cleanable = CLEANER.register(this, state);
  }

  /** The address, valid until {@link #release}, or 0 if closed. */
  long acquire() {
    int seen;
    do {
      seen = state.count.get();
      if ((seen & CLOSED) != 0) {
        return 0;
      }
    } while (!state.count.compareAndSet(seen, seen + ONE_CALL));
    return state.address;
  }

  void release() {
    state.add(-ONE_CALL);
    Reference.reachabilityFence(this);
  }

  void close() {
    cleanable.clean();
  }

  /** What the cleaner holds. It runs at most once. */
  private static final class State implements Runnable {
    private final AtomicInteger count = new AtomicInteger();
    private final long address;
    private final LongConsumer free;

    State(long address, LongConsumer free) {
      this.address = address;
      this.free = free;
    }

    @Override
    public void run() {
      add(CLOSED);
    }

    void add(int change) {
      if (count.addAndGet(change) == CLOSED) {
        free.accept(address);
      }
    }
  }
}
