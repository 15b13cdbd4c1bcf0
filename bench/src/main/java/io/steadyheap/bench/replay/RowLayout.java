package io.steadyheap.bench.replay;

import io.steadyheap.bench.input.Fields;
import io.steadyheap.bench.input.Numbers;
import io.steadyheap.bench.input.TextFile;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How the rows of one order file are split, and which field holds which column. */
final class RowLayout {
    /** The comma follows the separators that allow a decimal comma. */
    private static final char[] SEPARATORS = {';', '\t', '|', ',', Fields.WHITE_SPACE};
    private static final List<Column> COLUMNS = List.of(Column.values());

    private final TextFile file;
    private final char separator;
    private int[] places = IntStream.range(0, COLUMNS.size()).toArray();
    private int width = COLUMNS.size();

    /** Works out the layout from the first row of data and the headings above it. */
    RowLayout(TextFile file, List<String> headings, String firstRow) {
        this.file = file;
        separator = separatorOf(firstRow);
        for (String heading : headings) {
            // Where spaces separate the fields, the one in "order id" or "time (s)" does not.
            List<String> names = Fields.split(heading.replaceAll("(?i) (?=\\(|id\\b)|(?<=event) (?=type)", ""),
                    separator);
            if (names.size() >= COLUMNS.size()) {
                followHeader(names, heading);
            }
        }
    }

    /** Returns the fields of a row, of which there are enough for every column. */
    List<String> split(String row) {
        List<String> fields = Fields.split(row, separator);
        if (fields.size() < width) {
            throw file.error("expected " + width + " fields (time, type, order id, size, price, direction) but found "
                    + fields.size() + " in " + TextFile.quote(row));
        }
        return fields;
    }

    String field(List<String> fields, Column column) {
        return fields.get(places[column.place]);
    }

    /** Picks the separator that gives the most numbers, so that the text of an extra column cannot decide. */
    private static char separatorOf(String row) {
        char best = ',';
        long most = 0;
        for (char candidate : SEPARATORS) {
            long count = Fields.split(row, candidate).stream().filter(Numbers::isNumber).limit(COLUMNS.size()).count();
            // Spaces also group digits, so they separate only where nothing else gives half a row.
            if (count > most && (candidate != Fields.WHITE_SPACE || most < COLUMNS.size() / 2)) {
                best = candidate;
                most = count;
            }
        }
        return best;
    }

    /** A header may put the columns in another order, but then it has to name each of them once. */
    private void followHeader(List<String> names, String header) {
        int[] named = new int[COLUMNS.size()];
        boolean moved = false;
        for (Column column : COLUMNS) {
            int[] matches = IntStream.range(0, names.size()).filter(i -> column.isNamed(names.get(i))).toArray();
            named[column.place] = matches.length == 1 ? matches[0] : -1;
            moved |= matches.length > 0 && !column.isNamed(names.get(column.place));
        }
        if (!moved) {
            return;
        }
        for (Column column : COLUMNS) {
            if (named[column.place] < 0) {
                throw file.error("the header " + TextFile.quote(header) + " above this row has the columns in another"
                        + " order, so it needs exactly one named '" + column.label + "'");
            }
        }
        places = named;
        width = Arrays.stream(named).max().orElseThrow() + 1;
    }
}
