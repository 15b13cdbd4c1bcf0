package io.steadyheap.bench.replay;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.input.Fields;
import io.steadyheap.bench.input.Numbers;
import io.steadyheap.bench.input.TextFile;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses LOBSTER's message format: {@code time,type,order id,size,price,direction}. */
final class OrderFile {
    private static final int MAX_HEADINGS = 20;
    private static final int FIELDS_PER_BOOK_LEVEL = 4;

    private final TextFile file;
    private final Numbers numbers;
    private final OrderFlow.Builder flow = new OrderFlow.Builder();
    private long lastTime = Long.MIN_VALUE;

    private OrderFile(TextFile file) {
        this.file = file;
        numbers = new Numbers(file);
    }

    static OrderFlow read(Path path) {
        return TextFile.read(path, file -> new OrderFile(file).parse(path));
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
            for (; row != null; row = nextRow()) {
                add(layout, layout.split(row));
            }
        } catch (CommandException e) {
            throw isOrderBook(first) ? file.fileError("this looks like LOBSTER's order-book file, of ask and bid prices"
                    + " and sizes; the replay needs the message file that comes with it") : e;
        }
        return flow.build(origin);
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
        long time = numbers.fixedPoint("time", layout.field(fields, Column.TIME), layout.timeDecimals());
        long type = numbers.whole("type", layout.field(fields, Column.TYPE), Long.MIN_VALUE, Long.MAX_VALUE);
        long id = numbers.whole("order id", layout.field(fields, Column.ID), Long.MIN_VALUE, Long.MAX_VALUE);
        long size = numbers.whole("size", layout.field(fields, Column.SIZE), 0, Long.MAX_VALUE);
        checkUnused(layout.field(fields, Column.PRICE), layout.field(fields, Column.DIRECTION));
        if (time < lastTime) {
            throw file.error("time goes backwards, from " + written(lastTime, layout) + " to " + written(time, layout));
        }
        lastTime = time;
        flow.add(time, type, id, size);
    }

    /** These play no part in the replay and may be empty, but they show when the fields have shifted. */
    private void checkUnused(String price, String direction) {
        if (!price.isEmpty() && !Numbers.isNumber(price)) {
            throw file.error("price " + TextFile.quote(price) + " is not a number");
        }
        if (!direction.isEmpty()) {
            numbers.whole("direction", direction, -1, 1);
        }
    }

    private static String written(long nanos, RowLayout layout) {
        return BigDecimal.valueOf(nanos, layout.timeDecimals()).stripTrailingZeros().toPlainString();
    }
}
