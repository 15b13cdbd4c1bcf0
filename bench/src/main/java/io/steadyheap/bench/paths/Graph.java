package io.steadyheap.bench.paths;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A directed graph with weights of zero or more. Its nodes count from 0, in the order of their ids. */
public final class Graph {
    /** The arcs that leave node n are those from firstArc[n] up to firstArc[n + 1]. */
    final int[] firstArc;
    final int[] targets;
    final int[] weights;
    private final int firstId;

    private Graph(Builder arcs) {
        int[] ids = arcs.sortedIds();
        firstId = ids[0];
        firstArc = new int[ids.length + 1];
        targets = new int[arcs.size()];
        weights = new int[arcs.size()];
        for (int arc = 0; arc < arcs.size(); arc++) {
            firstArc[Arrays.binarySearch(ids, arcs.from.getInt(arc))]++;
        }
        for (int node = 1; node < firstArc.length; node++) {
            firstArc[node] += firstArc[node - 1];
        }
        for (int arc = arcs.size() - 1; arc >= 0; arc--) {
            int place = --firstArc[Arrays.binarySearch(ids, arcs.from.getInt(arc))];
            targets[place] = Arrays.binarySearch(ids, arcs.to.getInt(arc));
            weights[place] = arcs.weights.getInt(arc);
        }
    }

    /** Reads a {@code .gr} file. */
    public static Graph read(Path file) {
        return GraphFile.read(file);
    }

    /** Makes a graph in which each node has an arc to the next one and three to random ones, with random weights. */
    public static Graph generate(long seed, int nodes) {
        SplittableRandom random = new SplittableRandom(seed);
        Builder arcs = new Builder();
        for (int node = 0; node < nodes; node++) {
            for (int i = 0; i < 4; i++) {
                arcs.add(node, i == 0 ? (node + 1) % nodes : random.nextInt(nodes), random.nextInt(100_000));
            }
        }
        return arcs.build();
    }

    /** Returns the number of nodes. */
    public int nodes() {
        return firstArc.length - 1;
    }

    /** Returns the number of arcs. */
    public int arcs() {
        return targets.length;
    }

    /** Returns the id that node 0 has in the file. */
    int firstId() {
        return firstId;
    }

    /** Collects arcs between ids. Memory goes by the number of arcs, however large the ids are. */
    static final class Builder {
        private final IntArrayList from = new IntArrayList();
        private final IntArrayList to = new IntArrayList();
        private final IntArrayList weights = new IntArrayList();

        void add(int fromId, int toId, int weight) {
            from.add(fromId);
            to.add(toId);
            weights.add(weight);
        }

        int size() {
            return from.size();
        }

        Graph build() {
            return new Graph(this);
        }

        private int[] sortedIds() {
            int[] ids = from.toArray(new int[2 * size()]);
            to.getElements(0, ids, size(), size());
            Arrays.sort(ids);
            int distinct = 1;
            for (int id : ids) {
                if (id != ids[distinct - 1]) {
                    ids[distinct++] = id;
                }
            }
            return Arrays.copyOf(ids, distinct);
        }
    }
}
