package io.steadyheap.bench.paths;

import io.steadyheap.bench.input.Fields;
import io.steadyheap.bench.input.Numbers;
import io.steadyheap.bench.input.TextFile;
import io.steadyheap.bench.paths.Scenarios.Route;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Parses the {@code .scen} format of the Moving AI grid benchmarks. */
final class ScenarioFile {
    private static final String FORM = "bucket map width height startX startY goalX goalY length";
    private static final int FIELDS = 9;
    private static final Pattern VERSION = Pattern.compile("(?i)[\"']?version[\\s\"']++[\\d.,]++[\\s\"']*+");

    private final Path path;
    private final TextFile file;
    private final Numbers numbers;

    private ScenarioFile(Path path, TextFile file) {
        this.path = path;
        this.file = file;
        numbers = new Numbers(file);
    }

    static Scenarios read(Path path) {
        return TextFile.read(path, file -> new ScenarioFile(path, file).parse());
    }

    private Scenarios parse() {
        String line = file.nextLine();
        if (line != null && VERSION.matcher(line).matches()) {
            line = file.nextLine();
        }
        if (line == null) {
            throw file.fileError("the file holds no scenarios");
        }
        String map = split(line).get(1);
        Grid grid = MapFile.read(find(map));
        List<Route> routes = new ArrayList<>();
        for (; line != null; line = file.nextLine()) {
            List<String> fields = split(line);
            if (!fields.get(1).equals(map)) {
                throw file.error("map " + TextFile.quote(fields.get(1)) + " is not that of the lines before it");
            }
            routes.add(route(grid, fields));
        }
        return new Scenarios(grid, routes);
    }

    private List<String> split(String line) {
        List<String> fields = Fields.split(line, Fields.WHITE_SPACE);
        if (fields.size() > FIELDS) {
            // Between tabs, the map's name may hold spaces.
            fields = Fields.split(line, '\t');
        }
        if (fields.size() != FIELDS) {
            throw file.error("expected '" + FORM + "' but found " + TextFile.quote(line));
        }
        return fields;
    }

    /** Published files name the map with the folders of their author's machine, so only the last part counts. */
    private Path find(String map) {
        String name = map.substring(Math.max(map.lastIndexOf('/'), map.lastIndexOf('\\')) + 1);
        try {
            for (Path candidate : List.of(path.resolveSibling(name), path.resolveSibling(name + ".gz"))) {
                if (Files.isRegularFile(candidate)) {
                    return candidate;
                }
            }
        } catch (InvalidPathException e) {
            throw file.error("map " + TextFile.quote(name) + " is not a file name that this system can open");
        }
        throw file.error("map " + TextFile.quote(name) + " is not in this file's directory");
    }

    private Route route(Grid grid, List<String> fields) {
        long width = numbers.whole("width", fields.get(2), 1, Integer.MAX_VALUE);
        long height = numbers.whole("height", fields.get(3), 1, Integer.MAX_VALUE);
        if (width != grid.width() || height != grid.height()) {
            throw file.error("the map is " + grid.width() + " by " + grid.height() + ", not " + width + " by "
                    + height);
        }
        return new Route(node(grid, "start", fields.get(4), fields.get(5)),
                node(grid, "goal", fields.get(6), fields.get(7)),
                numbers.decimal("length", fields.get(8)).doubleValue(), file.lineNumber());
    }

    private int node(Grid grid, String name, String x, String y) {
        int node = grid.node((int) numbers.whole(name + "X", x, 0, grid.width() - 1),
                (int) numbers.whole(name + "Y", y, 0, grid.height() - 1));
        if (!grid.open[node]) {
            throw file.error("the " + name + " (" + x + ", " + y + ") is a blocked cell");
        }
        return node;
    }
}
