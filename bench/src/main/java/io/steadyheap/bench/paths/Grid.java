package io.steadyheap.bench.paths;

import java.util.List;
import java.util.SplittableRandom;

/** A map of open and blocked cells. A blocked border surrounds it, so a search needs no test for the edge. */
public final class Grid {
    /** By {@link #node}. */
    final boolean[] open;
    private final int width;
    private final int height;

    private Grid(int width, int height) {
        this.width = width;
        this.height = height;
        open = new boolean[(width + 2) * (height + 2)];
    }

    /** Takes rows of equal length, in which the characters of {@code openCells} are open. */
    static Grid of(List<String> rows, String openCells) {
        Grid grid = new Grid(rows.get(0).length(), rows.size());
        for (int y = 0; y < grid.height; y++) {
            for (int x = 0; x < grid.width; x++) {
                grid.open[grid.node(x, y)] = openCells.indexOf(rows.get(y).charAt(x)) >= 0;
            }
        }
        return grid;
    }

    /** Makes a square grid in which a quarter of the cells, chosen at random, are blocked. */
    static Grid generate(SplittableRandom random, int side) {
        Grid grid = new Grid(side, side);
        for (int cell = 0; cell < side * side; cell++) {
            grid.open[grid.node(cell % side, cell / side)] = cell == 0 || random.nextInt(4) != 0;
        }
        return grid;
    }

    /** Returns how many nodes a queue needs room for. */
    public int nodes() {
        return open.length;
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    /** Returns the difference between a node and the one below it. */
    int stride() {
        return width + 2;
    }

    int node(int x, int y) {
        return (y + 1) * stride() + x + 1;
    }
}
