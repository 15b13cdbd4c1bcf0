package io.steadyheap.bench.compare.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A Markdown table that is padded to be read in a terminal too. */
final class Table {
    private final List<List<String>> rows = new ArrayList<>();
    private final int words;

    /** Takes how many columns hold words. The rest hold figures, and are aligned right. */
    Table(int words, List<String> headings) {
        this.words = words;
        rows.add(headings);
    }

    /** Adds a row of the first cells and then the rest. */
    void add(List<String> first, Stream<String> rest) {
        rows.add(Stream.concat(first.stream(), rest).toList());
    }

    /** Returns the table and a blank line, or nothing if it has no rows. */
    @Override
    public String toString() {
        if (rows.size() == 1) {
            return "";
        }
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).reduce(3, Math::max)).toArray();
        List<List<String>> lines = new ArrayList<>(rows);
        lines.add(1, IntStream.range(0, widths.length)
                .mapToObj(column -> "-".repeat(widths[column] - 1) + (column < words ? "-" : ":")).toList());
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - line.get(column).length());
                text.append("| ").append(column < words ? line.get(column) + padding : padding + line.get(column));
                text.append(' ');
            }
            text.append("|\n");
        }
        return text.append('\n').toString();
    }
}
