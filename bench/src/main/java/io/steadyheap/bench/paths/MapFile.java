package io.steadyheap.bench.paths;

import io.steadyheap.bench.input.Fields;
import io.steadyheap.bench.input.Numbers;
import io.steadyheap.bench.input.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Parses the {@code .map} format of the Moving AI grid benchmarks. */
final class MapFile {
    private static final int MAX_SIDE = 8192;
    private static final String OPEN = ".GS";
    private static final String CELLS = OPEN + "@OTW";

    private MapFile() {}

    static Grid read(Path path) {
        return TextFile.read(path, MapFile::parse);
    }

    private static Grid parse(TextFile file) {
        if (!header(file, "type octile").equalsIgnoreCase("octile")) {
            throw file.error("the map's type is not octile");
        }
        Numbers numbers = new Numbers(file);
        long height = numbers.whole("height", header(file, "height N"), 1, MAX_SIDE);
        long width = numbers.whole("width", header(file, "width N"), 1, MAX_SIDE);
        header(file, "map");

        // The rows come first and the grid afterwards, so that a wrong header claims no memory.
        List<String> rows = new ArrayList<>();
        for (String row = file.nextLine(); row != null; row = file.nextLine()) {
            if (rows.size() == height) {
                throw file.error("the map has more rows than its height of " + height);
            }
            checkRow(file, row, width);
            rows.add(row);
        }
        if (rows.size() < height) {
            throw file.fileError("the map ends after " + rows.size() + " of its " + height + " rows");
        }
        return Grid.of(rows, OPEN);
    }

    /** Reads a line of the given form and returns its last word. */
    private static String header(TextFile file, String form) {
        String line = file.nextLine();
        if (line == null) {
            throw file.fileError("the file ends before its '" + form + "' line");
        }
        List<String> expected = Fields.split(form, Fields.WHITE_SPACE);
        List<String> found = Fields.split(line, Fields.WHITE_SPACE);
        if (found.size() != expected.size() || !found.get(0).equalsIgnoreCase(expected.get(0))) {
            throw file.error("expected '" + form + "' but found " + TextFile.quote(line));
        }
        return found.get(found.size() - 1);
    }

    private static void checkRow(TextFile file, String row, long width) {
        if (row.length() != width) {
            throw file.error("the row has " + row.length() + " cells, but the width is " + width);
        }
        for (int x = 0; x < width; x++) {
            if (CELLS.indexOf(row.charAt(x)) < 0) {
                throw file.error("cell '" + row.charAt(x) + "' in column " + (x + 1) + " is none of " + CELLS);
            }
        }
    }
}
