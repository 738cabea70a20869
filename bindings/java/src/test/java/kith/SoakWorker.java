package kith;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static kith.Soak.require;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** One thread of the {@link Soak}. Every answer is known, whatever the other threads do. */
final class SoakWorker {
  private static final int SIDE = 48;
  private static final int COUNT = SIDE * SIDE;
  private static final int MAX_OWN = 1024;
  /** The integer lattice, in which (x, y) is row SIDE * x + y. */
  private static final double[] LATTICE =
      IntStream.range(0, 2 * COUNT).mapToDouble(i -> i % 2 == 0 ? i / 2 / SIDE : i / 2 % SIDE)
          .toArray();

  /** The lattice, borrowed from a buffer that nothing else keeps, and an index of it. */
  record Shared(Points points, PointIndex index) {
    static Shared create() {
      DoubleBuffer coords = Fixtures.direct(8 * LATTICE.length).asDoubleBuffer().put(0, LATTICE);
      Points points = Points.borrow(coords, 2, 2, Metric.EUCLIDEAN);
      return new Shared(points, PointIndex.build(points));
    }
  }

  private final AtomicReferenceArray<Shared> slots;
  private final Random random;
  /** This worker's ids start here, and its points lie at this x, far from all others. */
  private final long home;

  SoakWorker(AtomicReferenceArray<Shared> slots, int number) {
    this.slots = slots;
    random = new Random(number);
    home = 10_000L * (number + 1);
  }

  /** Does one random operation, and names its outcome. */
  String step() {
    int slot = random.nextInt(slots.length());
    Shared shared = slots.get(slot);
    try {
      return switch (random.nextInt(16)) {
        case 0 -> replace();
        case 1 -> copy(shared.index());
        case 2 -> derive(shared.points());
        case 3 -> cancel(shared.index());
        case 4, 5, 6, 7 -> change(shared.index());
        default -> query(shared.index());
      };
    } catch (IllegalStateException closed) {
      require(slots.get(slot) != shared, "an open object said: " + closed.getMessage());
      return "met closed";
    }
  }

  private String query(PointIndex index) {
    int[] rows = random.ints(random.nextBoolean() ? 1 : 200, 0, COUNT).toArray();
    double[] queries = new double[2 * rows.length];
    Arrays.setAll(queries, i -> LATTICE[2 * rows[i / 2] + i % 2] + (i % 2) * 0.25);
    IdNeighbours nearest = index.nearest(queries, 1);
    IdLists within = index.within(queries, 0.5);
    long[] ids = Arrays.stream(rows).asLongStream().toArray();
    require(Arrays.equals(ids, nearest.ids()) && Arrays.equals(ids, within.ids()), "ids");
    require(Arrays.stream(nearest.distances()).allMatch(value -> value == 0.25), "distances");
    return "queried";
  }

  private String change(PointIndex index) {
    long[] ids = ownIds(1 + random.nextInt(64));
    index.insert(ownCoords(ids.length, 0), ids);
    require(Arrays.equals(ids, index.nearest(ownCoords(ids.length, 0), 1).ids()), "inserted");
    index.move(ownCoords(ids.length, 100), ids);
    require(Arrays.equals(ownCoords(ids.length, 100), index.coords(ids)), "moved");
    index.remove(ids);
    require(countOwn(index) == 0, "removed");
    return "changed";
  }

  /** Races an insertion against an interrupt or a cancelled progress: it is whole or absent. */
  private String cancel(PointIndex index) {
    long[] ids = ownIds(MAX_OWN);
    double[] coords = ownCoords(MAX_OWN, 0);
    Progress progress = new Progress();
    Runnable stop = random.nextBoolean() ? Thread.currentThread()::interrupt : progress::cancel;
    CompletableFuture<Void> stopping = CompletableFuture.runAsync(
        stop, CompletableFuture.delayedExecutor(random.nextInt(300), MICROSECONDS, Runnable::run));
    boolean cancelled = false;
    try {
      index.insert(coords, ids, Options.defaults().withProgress(progress));
    } catch (KithException failure) {
      require(failure.code() == ErrorCode.CANCELLED, failure.getMessage());
      cancelled = true;
    } finally {
      stopping.join();
      Thread.interrupted();
    }
    require(countOwn(index) == (cancelled ? 0 : MAX_OWN), "a batch is whole or absent");
    if (cancelled) {
      return "cancelled";
    }
    index.remove(ids);
    return "outran cancel";
  }

  /** Slot 0 is never replaced, so that one index takes changes for the whole run. */
  private String replace() {
    Shared old = slots.getAndSet(1 + random.nextInt(slots.length() - 1), Shared.create());
    closeOrDrop(old.points(), old.index());
    return "replaced";
  }

  private String copy(PointIndex index) {
    try {
      PointIndex copy = PointIndex.fromBytes(index.toBytes());
      query(copy);
      closeOrDrop(copy);
      return "copied";
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private String derive(Points points) {
    require(Proximity.pairsWithin(points, 1).count() == 2 * SIDE * (SIDE - 1), "pairs");
    Triangulation mesh = Planar.delaunay(points);
    require(mesh.count() == 2 * (SIDE - 1) * (SIDE - 1), "triangles");
    DominanceIndex ranks = DominanceIndex.build(points);
    require(ranks.ranks(new double[] {2, 4}, DominanceRule.WEAK)[0] == 15, "rank");
    RegionIndex balls = RegionIndex.fromNearest(points, 1);
    require(balls.countHolding(new double[] {2.5, 4.5})[0] == 4, "regions");
    closeOrDrop(mesh, ranks, balls);
    return "derived";
  }

  private void closeOrDrop(NativeResource... resources) {
    for (NativeResource resource : resources) {
      if (random.nextBoolean()) {
        resource.close();
      }
    }
  }

  private long[] ownIds(int count) {
    return LongStream.range(home, home + count).toArray();
  }

  private double[] ownCoords(int count, int shift) {
    return IntStream.range(0, 2 * count).mapToDouble(i -> i % 2 == 0 ? home + shift : i).toArray();
  }

  private long countOwn(PointIndex index) {
    return index.countInBox(new double[] {home, 0}, new double[] {home + 100, 2 * MAX_OWN})[0];
  }
}
