package io.steadyheap.bench.replay;

import io.steadyheap.bench.contender.Names;
import io.steadyheap.bench.input.Fields;
import io.steadyheap.bench.input.TextFile;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the lines above an order file's data say of its columns. A title says nothing. A header is understood, or is
 * refused with the part that is not, and the columns of one that has names are never taken by their position.
 */
final class Header {
    /** The place of a column that the header does not name. */
    static final int ABSENT = -1;

    private static final int COLUMNS = Column.ALL.size();
    private static final long NEEDED = Column.ALL.stream().filter(Column::isNeeded).count();
    private static final Pattern NUMBERED = Pattern.compile("(?:v|x|c|col|column|field)?(\\d|[a-z])");
    private static final Pattern INDEX = Pattern.compile("|index|unnamed0");
    /** Where spaces separate the fields, the one in "order id" or "time (s)" does not. */
    private static final Pattern INNER_SPACE = Pattern.compile("(?i) +(?=[(\\[]|id\\b)|(?<=event) (?=type)");

    private final TextFile file;
    private final char separator;
    private final List<String> firstRow;
    private final Map<Column, Integer> places = new EnumMap<>(Column.class);
    private @Nullable Unit unit;
    private boolean named;

    /** Reads the headings, when the file stands at the first row of data. */
    Header(TextFile file, List<String> headings, char separator, List<String> firstRow) {
        this.file = file;
        this.separator = separator;
        this.firstRow = firstRow;
        placeInOrder(0);
        List<String> strange = List.of();
        for (String heading : headings) {
            List<String> names = split(heading);
            int index = numberedFrom(names);
            if (named && known(names) < NEEDED) {
                followUnits(names);
            } else if (names.size() >= NEEDED && known(names) >= (separator == Fields.WHITE_SPACE ? NEEDED : 2)) {
                follow(names);
            } else if (index >= 0) {
                placeInOrder(index + unnamedIndex(names));
            } else if (isAsWideAsARow(names)) {
                strange = names;
            }
        }
        if (!named && !strange.isEmpty()) {
            follow(strange);
        }
    }

    /** Tells whether a line only numbers the columns, as data frames do that have no names for them. */
    static boolean numbersTheColumns(String line) {
        return numberedFrom(Fields.split(line, RowLayout.separatorOf(line))) >= 0;
    }

    /** Tells whether a line names enough columns to be a header, whatever its separator. */
    static boolean namesTheColumns(String line) {
        return RowLayout.SEPARATORS.stream().anyMatch(separator -> known(Fields.split(line, separator)) >= NEEDED);
    }

    /** Tells whether a field holds one of LOBSTER's types of message. */
    static boolean isType(String field) {
        return field.matches("[1-7]");
    }

    /** Returns a heading's letters and digits, in lower case. */
    static String letters(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
    }

    /** Returns a column's place in a row, or {@link #ABSENT}. */
    int place(Column column) {
        return places.getOrDefault(column, ABSENT);
    }

    /** Returns the unit of time that the header gives, if it gives one. */
    Optional<Unit> unit() {
        return Optional.ofNullable(unit);
    }

    /** Tells whether the columns were found by their names. */
    boolean hasNames() {
        return named;
    }

    /** A header that was typed above the data may have another separator. */
    private List<String> split(String heading) {
        String joined = INNER_SPACE.matcher(heading).replaceAll("");
        List<String> best = Fields.split(separator == Fields.WHITE_SPACE ? joined : heading, separator);
        for (char other : RowLayout.SEPARATORS) {
            List<String> names = Fields.split(other == Fields.WHITE_SPACE ? joined : heading, other);
            if (known(names) > Math.max(known(best), other == Fields.WHITE_SPACE ? COLUMNS - 1 : 0)) {
                best = names;
            }
        }
        return best;
    }

    private void placeInOrder(int first) {
        Column.ALL.forEach(column -> places.put(column, first + Column.ALL.indexOf(column)));
    }

    private void follow(List<String> names) {
        named = true;
        for (Column column : Column.ALL) {
            int[] matches = IntStream.range(0, names.size()).filter(i -> column.isNamed(names.get(i))).toArray();
            if (column.isNeeded() && matches.length != 1) {
                List<String> culprits = matches.length > 1 ? IntStream.of(matches).mapToObj(names::get).toList()
                        : names.stream().filter(name -> !name.isEmpty() && known(List.of(name)) == 0).toList();
                throw file.error("the header above this row needs exactly one column named '" + column.label + "'"
                        + (culprits.isEmpty() ? "" : (matches.length > 1 ? ", but has " : "; its unknown names are ")
                                + TextFile.quote(String.join(", ", culprits))));
            }
            places.put(column, matches.length == 1 ? matches[0] + unnamedIndex(names) : ABSENT);
        }
        readUnit(names.get(place(Column.TIME) - unnamedIndex(names)));
    }

    /** Reads a line below the header. One that has lost empty cells, as before a tab, may have its unit in any. */
    private void followUnits(List<String> cells) {
        int place = place(Column.TIME);
        if (cells.size() < firstRow.size() && cells.stream().anyMatch(Header::isUnit)) {
            cells.stream().filter(Header::isUnit).forEach(this::readUnit);
        } else if (place < cells.size()) {
            readUnit(cells.get(place));
        }
    }

    private void readUnit(String cell) {
        String problem = "the header above this row gives the time as " + TextFile.quote(cell);
        Unit read = Unit.of(cell).orElseThrow(() -> file.error(problem + ", but its unit has to be s, ms, us or ns"));
        if (isUnit(cell)) {
            if (unit != null && read != unit) {
                throw file.error(problem + ", and also in " + Names.of(unit));
            }
            unit = read;
        }
    }

    /**
     * Returns 1 if the rows begin with a data frame's index that has no cell in the header, and otherwise 0. R writes
     * none, and an empty one before a tab or a space cannot be seen.
     */
    private int unnamedIndex(List<String> names) {
        if (firstRow.size() != names.size() + 1 || !firstRow.get(0).matches("[01]")
                || INDEX.matcher(letters(names.get(0))).matches()) {
            return 0;
        }
        int type = IntStream.range(0, names.size()).filter(i -> Column.TYPE.isNamed(names.get(i))).findFirst()
                .orElse(Column.ALL.indexOf(Column.TYPE));
        boolean endsInDirection = firstRow.get(names.size()).matches("[-+]?[01]");
        return endsInDirection || (!isType(firstRow.get(type)) && isType(firstRow.get(type + 1))) ? 1 : 0;
    }

    /** Spaces split a title too, so there it has to have just as many words. */
    private boolean isAsWideAsARow(List<String> names) {
        long count = names.stream().filter(name -> !letters(name).isEmpty()).count();
        return separator == Fields.WHITE_SPACE ? count == firstRow.size()
                : count >= Math.max(NEEDED, Math.min(COLUMNS, firstRow.size()));
    }

    private static boolean isUnit(String cell) {
        return Unit.of(cell).isPresent() && !Unit.isLeftOut(cell);
    }

    private static long known(List<String> names) {
        return Column.ALL.stream().filter(column -> names.stream().anyMatch(column::isNamed)).count();
    }

    /** Returns where names such as 0 to 5, V1 to V6 or A to F begin, after any index, or -1 if they are not such. */
    private static int numberedFrom(List<String> names) {
        int from = !names.isEmpty() && INDEX.matcher(letters(names.get(0))).matches() ? 1 : 0;
        StringBuilder numbers = new StringBuilder();
        for (String name : names.subList(from, Math.min(names.size(), from + COLUMNS))) {
            Matcher numbered = NUMBERED.matcher(letters(name));
            numbers.append(numbered.matches() ? numbered.group(1) : "?");
        }
        return numbers.length() >= NEEDED
                && Stream.of("012345", "123456", "abcdef").anyMatch(all -> all.startsWith(numbers.toString()))
                ? from : -1;
    }
}
