package io.steadyheap.bench.paths;

import io.steadyheap.bench.contender.heap.NodeQueue;
import java.util.Arrays;

/**
 * A* over eight neighbours, where a diagonal move needs both cells beside it open. Costs are fixed-point, which keeps
 * the octile estimate exactly consistent, so no node is expanded twice. A search allocates nothing.
 */
public final class AStar {
    /** The cost of a route that has no path. */
    public static final long NO_PATH = -1;

    private static final long STRAIGHT = 1L << 32;
    private static final long DIAGONAL = Math.round(STRAIGHT * Math.sqrt(2));

    private final boolean[] open;
    private final int stride;
    private final NodeQueue queue;
    private final long[] costs;
    /** A node's cost is valid when its stamp is that of this search, which saves clearing the grid each time. */
    private final int[] stamps;
    private int stamp;
    private int goalX;
    private int goalY;

    /** Takes a queue with room for {@link Grid#nodes()} nodes. */
    public AStar(Grid grid, NodeQueue queue) {
        open = grid.open;
        stride = grid.stride();
        this.queue = queue;
        costs = new long[grid.nodes()];
        stamps = new int[grid.nodes()];
    }

    /** Converts a cost to a length in cells. */
    public static double length(long cost) {
        return (double) cost / STRAIGHT;
    }

    /** Returns the cost of the shortest path, which is the same on every queue, or {@link #NO_PATH}. */
    public long search(Scenarios.Route route) {
        if (++stamp == 0) {
            Arrays.fill(stamps, 0);
            stamp = 1;
        }
        int goal = route.goal();
        goalX = goal % stride;
        goalY = goal / stride;
        queue.clear();
        offer(route.start(), route.start() % stride, route.start() / stride, 0);
        while (!queue.isEmpty()) {
            int node = queue.deleteMin();
            if (node == goal) {
                return costs[node];
            }
            expand(node);
        }
        return NO_PATH;
    }

    private void expand(int node) {
        int x = node % stride;
        int y = node / stride;
        long cost = costs[node];
        for (int dy = -1; dy <= 1; dy++) {
            int vertical = node + dy * stride;
            for (int dx = -1; dx <= 1; dx++) {
                if ((dx != 0 || dy != 0) && open[vertical + dx] && open[vertical] && open[node + dx]) {
                    offer(vertical + dx, x + dx, y + dy, cost + (dx != 0 && dy != 0 ? DIAGONAL : STRAIGHT));
                }
            }
        }
    }

    private void offer(int node, int x, int y, long cost) {
        if (stamps[node] != stamp) {
            stamps[node] = stamp;
            costs[node] = cost;
            queue.insert(node, cost + estimate(x, y));
        } else if (cost < costs[node]) {
            costs[node] = cost;
            queue.decreaseKey(node, cost + estimate(x, y));
        }
    }

    private long estimate(int x, int y) {
        int across = Math.abs(x - goalX);
        int down = Math.abs(y - goalY);
        return Math.min(across, down) * DIAGONAL + Math.abs(across - down) * STRAIGHT;
    }
}
