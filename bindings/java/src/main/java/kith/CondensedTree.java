package kith;

/**
 * The result of HDBSCAN*: a label for each row, and the tree of candidate clusters, called nodes,
 * that they were chosen from. Node 0 holds every row, and a parent comes before its children.
 *
 * @since 0.1
 */
public final class CondensedTree {
  private final int[] labels;
  private final double[] probabilities;
  private final int[] exitNodes;
  private final double[] exitDistances;
  private final int[] nodeParents;
  private final double[] nodeBirths;
  private final int[] nodeSizes;
  private final double[] nodeStabilities;
  private final int[] nodeLabels;

  private CondensedTree(long tree) {
    long rows = Native.kith_condensed_tree_row_count(tree);
    long nodes = Native.kith_condensed_tree_node_count(tree);
    labels = Native.kith_condensed_tree_labels(tree).copy(rows);
    probabilities = Native.kith_condensed_tree_probabilities(tree).copy(rows);
    exitNodes = Native.kith_condensed_tree_exit_nodes(tree).copy(rows);
    exitDistances = Native.kith_condensed_tree_exit_distances(tree).copy(rows);
    nodeParents = Native.kith_condensed_tree_node_parents(tree).copy(nodes);
    nodeBirths = Native.kith_condensed_tree_node_births(tree).copy(nodes);
    nodeSizes = Native.kith_condensed_tree_node_sizes(tree).copy(nodes);
    nodeStabilities = Native.kith_condensed_tree_node_stabilities(tree).copy(nodes);
    nodeLabels = Native.kith_condensed_tree_node_labels(tree).copy(nodes);
  }

  /** Copies a C result and frees it. */
  static CondensedTree take(long tree) {
    try {
      return new CondensedTree(tree);
    } finally {
      Native.kith_condensed_tree_free(tree);
    }
  }

  /** The number of rows. */
  public int rowCount() {
    return labels.length;
  }

  /** The number of nodes. */
  public int nodeCount() {
    return nodeParents.length;
  }

  /** Each row's cluster, or -1 for noise. */
  public int[] labels() {
    return labels;
  }

  /** How firmly each row belongs to its cluster, up to 1. Noise has 0. */
  public double[] probabilities() {
    return probabilities;
  }

  /** The last node that holds each row. */
  public int[] exitNodes() {
    return exitNodes;
  }

  /** The distance below which each row is in no node. */
  public double[] exitDistances() {
    return exitDistances;
  }

  /** Each node's parent; -1 for node 0. */
  public int[] nodeParents() {
    return nodeParents;
  }

  /** The distance below which each node is apart from its siblings. */
  public double[] nodeBirths() {
    return nodeBirths;
  }

  /** The number of rows in each node at its birth. */
  public int[] nodeSizes() {
    return nodeSizes;
  }

  /** Each node's stability: its excess of mass. */
  public double[] nodeStabilities() {
    return nodeStabilities;
  }

  /** The label of each node that was chosen as a cluster, and -1 for the others. */
  public int[] nodeLabels() {
    return nodeLabels;
  }
}
