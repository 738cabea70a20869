package kith;

import static kith.Fixtures.assertFails;
import static kith.Fixtures.grid;
import static kith.Fixtures.uniform;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class CallTest {
  /** Runs for far longer than any test waits, unless it is cancelled. */
  private static FutureTask<Neighbours> slowCall(Points points, Progress progress) {
    Options options =
        Options.defaults().withMethod(Method.BRUTE_FORCE).withThreads(1).withProgress(progress);
    return new FutureTask<>(() -> Proximity.allNearest(points, 1, options));
  }

  private static Points manyPoints() {
    return Points.of(uniform(500_000, 3, 1), 3);
  }

  private static Thread startAndAwaitProgress(FutureTask<?> task, Progress progress)
      throws InterruptedException {
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    while (progress.fraction() == 0 && !task.isDone()) {
      Thread.sleep(1);
    }
    return thread;
  }

  @Test
  void aRunningCallSurvivesCloseAndCollectionAndThenCancels() throws InterruptedException {
    Points points = manyPoints();
    Progress progress = new Progress();
    FutureTask<Neighbours> task = slowCall(points, progress);
    startAndAwaitProgress(task, progress);

    points.close();
    points.close();
    assertThrows(IllegalStateException.class, points::count);
    assertThrows(IllegalStateException.class, () -> Proximity.pairsWithin(points, 1));
    System.gc();
    assertFalse(task.isDone(), "the collector waited for the call");

    progress.cancel();
    Throwable failure = assertThrows(ExecutionException.class, task::get).getCause();
    assertEquals(ErrorCode.CANCELLED, ((KithException) failure).code());
    assertTrue(progress.isCancelled());
    assertTrue(progress.fraction() < 1);
  }

  @Test
  void cancellingAFutureStopsItsCall() throws InterruptedException {
    try (Points points = manyPoints()) {
      Progress progress = new Progress();
      FutureTask<Neighbours> task = slowCall(points, progress);
      Thread thread = startAndAwaitProgress(task, progress);
      task.cancel(true);
      thread.join();
      assertTrue(progress.isCancelled());
      assertTrue(progress.fraction() < 1);
    }
  }

  @Test
  void anInterruptedThreadKeepsItsStatus() {
    try (Points points = Points.of(grid(), 2)) {
      Thread.currentThread().interrupt();
      assertFails(ErrorCode.CANCELLED, "cancelled", () -> Proximity.pairsWithin(points, 1));
      assertTrue(Thread.interrupted());
      assertEquals(40, Proximity.countPairsWithin(points, 1));
    }
  }

  @Test
  void anInterruptedThreadCanCleanUp() {
    double[] coords = uniform(5_000, 2, 4);
    long[] most = LongStream.range(2, 5_000).toArray();
    Options chosen = Options.defaults().withThreads(1).withProgress(new Progress());
    try (Points points = Points.of(coords, 2); PointIndex index = PointIndex.build(points)) {
      Thread.currentThread().interrupt();
      try {
        index.remove(0);
        index.insert(new double[] {7, 7}, 0);
        index.move(new double[] {9, 9}, new long[] {1}, chosen);
        index.remove(most);
        assertArrayEquals(new long[] {1, 0}, index.nearest(new double[] {9, 9}, 2, chosen).ids());
        assertFails(ErrorCode.CANCELLED, "cancelled",
            () -> index.insert(new double[2 * most.length], most));
      } finally {
        assertTrue(Thread.interrupted());
      }
      assertEquals(2, index.count());
    }
  }

  @Test
  void optionsReachTheLibrary() {
    Progress progress = new Progress();
    Options options = Options.defaults().withProgress(progress);
    try (Points points = Points.of(uniform(5_000, 2, 3), 2)) {
      assertFails(ErrorCode.MEMORY_LIMIT, "limit",
          () -> Proximity.pairsWithin(points, 1, options.withMemoryLimit(1_000)));
      int[] expected = Proximity.allNearest(points, 2).rows();
      for (InstructionSet set : InstructionSet.values()) {
        Options forced = options.withInstructionSet(set);
        if (set.isSupported()) {
          assertArrayEquals(expected, Proximity.allNearest(points, 2, forced).rows());
          assertEquals(1, progress.fraction());
        } else {
          assertFails(ErrorCode.UNSUPPORTED, set.shortName(),
              () -> Proximity.allNearest(points, 2, forced));
        }
      }
    }
    assertFails(ErrorCode.INVALID_ARGUMENT, "threads is -1", () -> options.withThreads(-1));
    assertNotEquals(InstructionSet.AUTO, InstructionSet.best());
    assertTrue(Kith.version().matches("\\d+\\.\\d+\\.\\d+"));
  }

  @Test
  void trimmingGivesBackWhatACallFreed() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
    try (Points points = manyPoints()) {
      Proximity.allNearest(points, 1);
    }
    assertTrue(Kith.trimMemory() > 1 << 20);
  }

  @Test
  void aHandleIsFreedOnceAfterItsLastCall() {
    AtomicInteger frees = new AtomicInteger();
    Handle handle = new Handle(1, address -> frees.incrementAndGet());
    assertEquals(1, handle.acquire());
    handle.close();
    assertEquals(0, handle.acquire());
    assertEquals(0, frees.get());
    handle.release();
    handle.close();
    assertEquals(1, frees.get());
  }

  @Test
  @Timeout(60)
  void aForgottenHandleIsFreed() throws InterruptedException {
    AtomicInteger frees = new AtomicInteger();
    new Handle(1, address -> frees.incrementAndGet());
    while (frees.get() == 0) {
      System.gc();
      Thread.sleep(1);
    }
    assertEquals(1, frees.get());
  }
}
