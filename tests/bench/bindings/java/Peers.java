import de.lmu.ifi.dbs.elki.data.NumberVector;
import de.lmu.ifi.dbs.elki.data.type.TypeUtil;
import de.lmu.ifi.dbs.elki.database.Database;
import de.lmu.ifi.dbs.elki.database.StaticArrayDatabase;
import de.lmu.ifi.dbs.elki.database.ids.DBIDRange;
import de.lmu.ifi.dbs.elki.database.ids.DoubleDBIDList;
import de.lmu.ifi.dbs.elki.database.ids.DoubleDBIDListIter;
import de.lmu.ifi.dbs.elki.database.query.knn.KNNQuery;
import de.lmu.ifi.dbs.elki.database.relation.Relation;
import de.lmu.ifi.dbs.elki.datasource.ArrayAdapterDatabaseConnection;
import de.lmu.ifi.dbs.elki.distance.distancefunction.minkowski.EuclideanDistanceFunction;
import de.lmu.ifi.dbs.elki.index.tree.spatial.kd.SmallMemoryKDTree;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.ItemDistance;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * All k nearest with JTS and ELKI. Each builds its tree, and asks it for k + 1 neighbours of every
 * point, on all threads and in the order of its leaves.
 */
final class Peers {
  static final int THREADS = 2;
  private static final int LEAF_SIZE = 10;
  private static final ForkJoinPool POOL = new ForkJoinPool(THREADS);

  private final double[][] points;
  private final int places;
  private final int[] rows;
  private final double[] distances;

  Peers(double[] coords, int dim, int k) {
    points = new double[coords.length / dim][];
    Arrays.setAll(points, row -> Arrays.copyOfRange(coords, row * dim, (row + 1) * dim));
    places = k + 1;
    rows = new int[points.length * places];
    distances = new double[rows.length];
  }

  private record Site(int row, double x, double y) {
    double distance(Site other) {
      return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
    }

    Envelope envelope() {
      return new Envelope(x, x, y, y);
    }
  }

  double[] jts() {
    STRtree tree = new STRtree();
    for (int row = 0; row < points.length; row++) {
      Site site = new Site(row, points[row][0], points[row][1]);
      tree.insert(site.envelope(), site);
    }
    List<Site> sites = new ArrayList<>(points.length);
    flatten(tree.itemsTree(), sites);
    ItemDistance between = (a, b) -> ((Site) a.getItem()).distance((Site) b.getItem());
    forEachPoint(position -> {
      Site site = sites.get(position);
      int at = site.row() * places;
      for (Object found : tree.nearestNeighbour(site.envelope(), site, between, places)) {
        rows[at] = ((Site) found).row();
        distances[at++] = site.distance((Site) found);
      }
    });
    return distances;
  }

  private static void flatten(Object node, List<Site> sites) {
    if (node instanceof Site) {
      sites.add((Site) node);
    } else {
      ((List<?>) node).forEach(child -> flatten(child, sites));
    }
  }

  double[] elki() throws ReflectiveOperationException {
    Database database = new StaticArrayDatabase(new ArrayAdapterDatabaseConnection(points), null);
    database.initialize();
    Relation<NumberVector> vectors = database.getRelation(TypeUtil.NUMBER_VECTOR_FIELD);
    DBIDRange ids = (DBIDRange) vectors.getDBIDs();
    SmallMemoryKDTree<NumberVector> tree = new SmallMemoryKDTree<>(vectors, LEAF_SIZE);
    tree.initialize();
    // With squared distances, this version of the tree gives wrong answers.
    KNNQuery<NumberVector> query =
        tree.getKNNQuery(EuclideanDistanceFunction.STATIC.instantiate(vectors));
    // The tree does not offer the order of its leaves.
    Field sorted = SmallMemoryKDTree.class.getDeclaredField("sorted");
    sorted.setAccessible(true);
    DoubleDBIDList order = (DoubleDBIDList) sorted.get(tree);
    forEachPoint(position -> {
      DoubleDBIDListIter id = order.iter();
      id.seek(position);
      int at = ids.getOffset(id) * places;
      DoubleDBIDListIter found = query.getKNNForDBID(id, places).iter();
      for (int place = 0; place < places; place++, found.advance()) {
        rows[at + place] = ids.getOffset(found);
        distances[at + place] = found.doubleValue();
      }
    });
    return distances;
  }

  private void forEachPoint(IntConsumer body) {
    POOL.submit(() -> IntStream.range(0, points.length).parallel().forEach(body)).join();
  }
}
