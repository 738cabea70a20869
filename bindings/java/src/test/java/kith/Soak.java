package kith;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.LongAdder;

/**
 * Runs 32 {@link SoakWorker}s for some seconds while forcing collections, and fails on a wrong
 * answer or on memory that grows. It has a JVM of its own, whose heap is small and fixed.
 */
final class Soak {
  private static final int THREADS = 32;
  private static final int KINDS_OF_OUTCOME = 8;
  private static final long ALLOWED_GROWTH_MIB = 48;

  private final AtomicReferenceArray<SoakWorker.Shared> slots = new AtomicReferenceArray<>(4);
  private final Map<String, LongAdder> outcomes = new ConcurrentSkipListMap<>();
  private volatile boolean stopped;

  public static void main(String[] arguments) throws InterruptedException, IOException {
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
      failure.printStackTrace();
      Runtime.getRuntime().halt(1);
    });
    new Soak().run(Integer.parseInt(arguments[0]));
  }

  static void require(boolean holds, String claim) {
    if (!holds) {
      throw new AssertionError(claim);
    }
  }

  private void run(int seconds) throws InterruptedException, IOException {
    for (int slot = 0; slot < slots.length(); slot++) {
      slots.set(slot, SoakWorker.Shared.create());
    }
    List<Thread> threads = new ArrayList<>();
    for (int number = 0; number < THREADS; number++) {
      SoakWorker worker = new SoakWorker(slots, number);
      threads.add(new Thread(() -> {
        while (!stopped) {
          outcomes.computeIfAbsent(worker.step(), outcome -> new LongAdder()).increment();
        }
      }));
    }
    threads.forEach(Thread::start);

    // A busy machine gets up to a minute more to see every outcome.
    List<Long> resident = new ArrayList<>();
    long end = System.nanoTime() + seconds * 1_000_000_000L;
    while (System.nanoTime() < end || resident.size() < 8 || outcomes.size() < KINDS_OF_OUTCOME) {
      require(System.nanoTime() < end + 60_000_000_000L, "only these happened: " + outcomes);
      System.gc();
      Thread.sleep(100);
      resident.add(residentMib());
    }
    stopped = true;
    for (Thread thread : threads) {
      thread.join(60_000);
      require(!thread.isAlive(), "a thread is stuck");
    }

    long early = medianOfQuarter(resident, 1);
    long late = medianOfQuarter(resident, 3);
    System.out.printf("Java soak, %d s: %s; resident %d MiB early, %d MiB late%n",
        seconds, outcomes, early, late);
    require(late <= early + ALLOWED_GROWTH_MIB, "memory grows");
  }

  private static long residentMib() throws IOException {
    String status = Files.readString(Path.of("/proc/self/status"));
    return Long.parseLong(status.replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1")) / 1024;
  }

  private static long medianOfQuarter(List<Long> samples, int quarter) {
    int length = samples.size() / 4;
    return samples.stream().skip((long) quarter * length).limit(length).sorted().toList()
        .get(length / 2);
  }
}
