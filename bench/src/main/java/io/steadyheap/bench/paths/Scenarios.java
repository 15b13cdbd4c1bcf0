package io.steadyheap.bench.paths;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A grid and the routes to find on it. */
public record Scenarios(Grid grid, List<Route> routes) {
    /** Two open nodes, the length published for them and the line that states it. A made-up route has NaN and 0. */
    public record Route(int start, int goal, double publishedLength, long line) {}

    /** Reads a {@code .scen} file and the map that it names, which lies beside it. */
    public static Scenarios read(Path file) {
        return ScenarioFile.read(file);
    }

    /** Makes a square grid with random obstacles, and routes between random open cells. A few may have no path. */
    public static Scenarios generate(long seed, int side, int count) {
        SplittableRandom random = new SplittableRandom(seed);
        Grid grid = Grid.generate(random, side);
        List<Route> routes = new ArrayList<>();
        while (routes.size() < count) {
            int start = random.nextInt(grid.nodes());
            int goal = random.nextInt(grid.nodes());
            if (grid.open[start] && grid.open[goal]) {
                routes.add(new Route(start, goal, Double.NaN, 0));
            }
        }
        return new Scenarios(grid, routes);
    }
}
