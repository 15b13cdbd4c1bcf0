package io.steadyheap.bench.replay;

import io.steadyheap.bench.input.Fields;
import io.steadyheap.bench.input.Numbers;
import io.steadyheap.bench.input.TextFile;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How the rows of one order file are split, and which field holds which column. */
final class RowLayout {
    /** The comma follows the separators that allow a decimal comma. */
    static final List<Character> SEPARATORS = List.of(';', '\t', '|', ',', Fields.WHITE_SPACE);

    private static final int COLUMNS = Column.ALL.size();
    /** LOBSTER writes 1 and -1, and FIX 1 and 2. */
    private static final Pattern DIRECTION = Pattern.compile("[-+]?[012]([.,]0*)?");

    final Header header;
    private final TextFile file;
    private final char separator;
    private final int width;
    /** Whether the rows end before the price or the direction. */
    private final boolean narrow;

    /** Works out the layout from the first row of data and the headings above it. */
    RowLayout(TextFile file, List<String> headings, String firstRow) {
        this.file = file;
        separator = separatorOf(firstRow);
        List<String> fields = Fields.split(firstRow, separator);
        header = new Header(file, headings, separator, fields);
        int needed = Column.ALL.stream().filter(Column::isNeeded).mapToInt(header::place).max().orElseThrow() + 1;
        int all = Column.ALL.stream().mapToInt(header::place).max().orElseThrow() + 1;
        width = Math.max(needed, Math.min(all, fields.size()));
        narrow = width < all;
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

    /** Returns the fields of a row, and refuses one that has lost or gained a field, which would shift the rest. */
    List<String> split(String row) {
        List<String> fields = Fields.split(row, separator);
        if (fields.size() < width || (narrow && fields.size() > width)) {
            throw file.error("expected " + width + " fields (" + labels() + ") but found " + fields.size() + " in "
                    + TextFile.quote(row));
        }
        int place = header.place(Column.DIRECTION);
        String direction = place == Header.ABSENT || place + 1 >= fields.size() ? "" : fields.get(place);
        if (Numbers.isNumber(direction) && !DIRECTION.matcher(direction).matches()) {
            throw file.error("direction " + TextFile.quote(direction) + " looks like a price, and another field follows"
                    + " it; if a number in this row holds the separator, put that number in quotes");
        }
        return fields;
    }

    /** Returns the field of a column that the replay needs. */
    String field(List<String> fields, Column column) {
        return fields.get(header.place(column));
    }

    private String labels() {
        return Column.ALL.stream().filter(column -> header.place(column) >= 0 && header.place(column) < width)
                .sorted(Comparator.comparing(header::place)).map(column -> column.label)
                .collect(Collectors.joining(", "));
    }
}
