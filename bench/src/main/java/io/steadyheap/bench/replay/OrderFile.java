package io.steadyheap.bench.replay;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.contender.Names;
import io.steadyheap.bench.input.Fields;
import io.steadyheap.bench.input.Numbers;
import io.steadyheap.bench.input.TextFile;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses LOBSTER's message format: {@code time,type,order id,size,price,direction}. */
final class OrderFile {
    private static final int MAX_HEADINGS = 20;
    private static final int FIELDS_PER_BOOK_LEVEL = 4;
    private static final String ORDER_BOOK = "this looks like LOBSTER's order-book file, of ask and bid prices and"
            + " sizes; the replay needs the message file that comes with it";

    private final TextFile file;
    private final Numbers numbers;
    private final OrderFlow.Builder flow = new OrderFlow.Builder();
    private final @Nullable Unit chosen;
    private Unit unit = Unit.SECONDS;
    private long lastTime = Long.MIN_VALUE;

    private OrderFile(TextFile file, @Nullable Unit chosen) {
        this.file = file;
        this.chosen = chosen;
        numbers = new Numbers(file);
    }

    /** Takes the unit of time that the user chose, or null for the header's, or else seconds. */
    static OrderFlow read(Path path, @Nullable Unit chosen) {
        return TextFile.read(path, file -> new OrderFile(file, chosen).parse(path));
    }

    private OrderFlow parse(Path path) {
        List<String> headings = new ArrayList<>();
        String row = nextRow();
        for (; row != null && headings.size() < MAX_HEADINGS && Headings.isHeading(row, headings); row = nextRow()) {
            headings.add(row);
        }
        if (row == null) {
            throw file.fileError(headings.isEmpty() ? "the file is empty"
                    : "no line has the form time,type,order id,size,price,direction with numbers in it");
        }
        String origin = path + (headings.isEmpty() ? "" : ", below its headings, from line " + file.lineNumber());
        String first = row;
        try {
            RowLayout layout = new RowLayout(file, headings, first);
            if (!layout.header.hasNames() && isOrderBook(first)
                    && !Header.isType(layout.field(layout.split(first), Column.TYPE))) {
                throw file.fileError(ORDER_BOOK);
            }
            unit = chosen != null ? chosen : layout.header.unit().orElse(Unit.SECONDS);
            for (; row != null; row = nextRow()) {
                add(layout, layout.split(row));
            }
            return flow.build(origin, Names.of(unit) + (chosen != null ? ", from --time-unit"
                    : layout.header.unit().isPresent() ? ", from the header" : ", assumed (see --time-unit)"));
        } catch (CommandException e) {
            throw isOrderBook(first) ? file.fileError(ORDER_BOOK) : e;
        }
    }

    /** A row of a book has levels of ask price, size, bid price and size, and its best ask is just above its bid. */
    private static boolean isOrderBook(String row) {
        List<String> fields = Fields.split(row, RowLayout.separatorOf(row));
        if (fields.size() % FIELDS_PER_BOOK_LEVEL != 0 || fields.isEmpty()
                || !fields.stream().allMatch(field -> field.matches("-?\\d{1,18}"))) {
            return false;
        }
        long ask = Long.parseLong(fields.get(0));
        long bid = Long.parseLong(fields.get(2));
        return ask > bid && bid > ask - ask / 10;
    }

    private @Nullable String nextRow() {
        String line = file.nextLine();
        while (line != null && Headings.isEmptyRow(line)) {
            line = file.nextLine();
        }
        return line;
    }

    private void add(RowLayout layout, List<String> fields) {
        if (flow.rows() == OrderFlow.MAX_ROWS) {
            throw file.error("the file holds more than " + OrderFlow.MAX_ROWS + " rows");
        }
        long time = nanos(layout.field(fields, Column.TIME));
        long type = numbers.whole("type", layout.field(fields, Column.TYPE), Long.MIN_VALUE, Long.MAX_VALUE);
        long id = numbers.whole("order id", layout.field(fields, Column.ID), Long.MIN_VALUE, Long.MAX_VALUE);
        long size = numbers.whole("size", layout.field(fields, Column.SIZE), 0, Long.MAX_VALUE);
        if (time < lastTime) {
            throw file.error("time goes backwards, from " + written(lastTime) + " to " + written(time));
        }
        lastTime = time;
        flow.add(time, type, id, size);
    }

    private long nanos(String time) {
        try {
            return numbers.decimal("time", time).movePointRight(unit.decimals).setScale(0, RoundingMode.DOWN)
                    .longValueExact();
        } catch (ArithmeticException e) {
            throw file.error("time " + TextFile.quote(time) + " is too large for " + Names.of(unit) + ", which end at "
                    + written(Long.MAX_VALUE) + (unit == Unit.NANOSECONDS ? ""
                    : "; if the unit is smaller, name it in the header, as in 'time (ms)', or with --time-unit"));
        }
    }

    private String written(long nanos) {
        return BigDecimal.valueOf(nanos, unit.decimals).stripTrailingZeros().toPlainString();
    }
}
