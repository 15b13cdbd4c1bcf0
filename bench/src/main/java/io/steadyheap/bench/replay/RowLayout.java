package io.steadyheap.bench.replay;

import io.steadyheap.bench.input.Fields;
import io.steadyheap.bench.input.Numbers;
import io.steadyheap.bench.input.TextFile;
import java.util.List;

/** How the rows of one order file are split, and which field holds which column. */
final class RowLayout {
    /** The comma follows the separators that allow a decimal comma. */
    static final List<Character> SEPARATORS = List.of(';', '\t', '|', ',', Fields.WHITE_SPACE);

    private static final int COLUMNS = Column.ALL.size();

    private final TextFile file;
    private final char separator;
    private final Header header;
    private final int width;

    /** Works out the layout from the first row of data and the headings above it. */
    RowLayout(TextFile file, List<String> headings, String firstRow) {
        this.file = file;
        separator = separatorOf(firstRow);
        header = new Header(file, headings, separator, Fields.split(firstRow, separator));
        width = Column.ALL.stream().mapToInt(header::place).max().orElseThrow() + 1;
    }

    /** Picks the separator that gives the most numbers, so that the text of an extra column cannot decide. */
    static char separatorOf(String row) {
        char best = ',';
        long most = 0;
        for (char candidate : SEPARATORS) {
            long count = Fields.split(row, candidate).stream().filter(Numbers::isNumber).limit(COLUMNS).count();
            // Spaces also group digits, so they separate only where nothing else gives half a row.
            if (count > most && (candidate != Fields.WHITE_SPACE || most < COLUMNS / 2)) {
                best = candidate;
                most = count;
            }
        }
        return best;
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

    /** Returns a column's field, which is empty if the file has no such column. */
    String field(List<String> fields, Column column) {
        return header.place(column) == Header.ABSENT ? "" : fields.get(header.place(column));
    }

    /** Returns how many of a time's decimals are whole nanoseconds. */
    int timeDecimals() {
        return header.unit().decimals;
    }
}
