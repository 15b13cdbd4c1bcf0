package io.steadyheap.bench.replay;

import io.steadyheap.bench.cli.Shared;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.file.Path;

/**
 * Order messages, reduced to what they ask of a timer: each row starts an order's timer, ends it, or only moves the
 * clock. Ids and sizes are dealt with while loading, so that a replay times the timers and not a hash table.
 */
@Shared
public final class OrderFlow {
    /** The order of a row that only moves the clock. */
    public static final int NO_ORDER = -1;
    /** Every row might start a timer, and this is the scheduler's largest capacity. */
    static final int MAX_ROWS = 1 << 27;

    private final long[] times;
    /** Twice the row's order, plus one if the row starts its timer. */
    private final int[] actions;
    private final long[] ids;
    private final int rows;
    private final int orders;
    private final int unknownTypes;
    private final String origin;
    private final String unit;

    private OrderFlow(Builder builder, String origin, String unit) {
        times = builder.times.elements();
        actions = builder.actions.elements();
        ids = builder.ids.elements();
        rows = builder.times.size();
        orders = builder.ids.size();
        unknownTypes = builder.unknownTypes;
        this.origin = origin;
        this.unit = unit;
    }

    /** Reads a file in LOBSTER's message format. */
    public static OrderFlow read(Path file) {
        return OrderFile.read(file, null);
    }

    /** Makes a flow that depends on the seed alone. */
    public static OrderFlow generate(long seed, int rows) {
        return SeededFlow.generate(seed, rows);
    }

    /** Returns the number of rows, which are the events of a replay. */
    public int rows() {
        return rows;
    }

    public int orders() {
        return orders;
    }

    /** Says where the rows came from, and which lines were left out. */
    String origin() {
        return origin;
    }

    /** Says which unit the times were read in, and why. */
    String unit() {
        return unit;
    }

    /** Returns the number of rows whose type LOBSTER does not have. */
    int unknownTypes() {
        return unknownTypes;
    }

    /** Returns the time in nanoseconds, which never falls from one row to the next. */
    public long time(int row) {
        return times[row];
    }

    /** Returns the order whose pending timer the row cancels, counted from 0, or {@link #NO_ORDER}. */
    public int order(int row) {
        return actions[row] >> 1;
    }

    public boolean startsTimer(int row) {
        return (actions[row] & 1) != 0;
    }

    public long id(int order) {
        return ids[order];
    }

    /** Takes messages in the order of their times. */
    static final class Builder {
        static final int NEW = 1;
        static final int PARTIAL_CANCEL = 2;
        static final int DELETE = 3;
        static final int FILL = 4;
        private static final int LAST_TYPE = 7;

        private final LongArrayList times = new LongArrayList();
        private final IntArrayList actions = new IntArrayList();
        private final LongArrayList ids = new LongArrayList();
        private final LongArrayList sizes = new LongArrayList();
        private final Long2IntOpenHashMap openOrders = new Long2IntOpenHashMap();
        private int unknownTypes;

        Builder() {
            openOrders.defaultReturnValue(NO_ORDER);
        }

        void add(long time, long type, long id, long size) {
            times.add(time);
            unknownTypes += type < NEW || type > LAST_TYPE ? 1 : 0;
            if (type == NEW) {
                actions.add(2 * open(id, size) + 1);
            } else if (type == DELETE || ((type == PARTIAL_CANCEL || type == FILL) && usesUp(id, size))) {
                actions.add(2 * openOrders.remove(id));
            } else {
                actions.add(2 * NO_ORDER);
            }
        }

        int rows() {
            return times.size();
        }

        OrderFlow build(String origin, String unit) {
            return new OrderFlow(this, origin, unit);
        }

        private int open(long id, long size) {
            int order = openOrders.get(id);
            if (order == NO_ORDER) {
                order = ids.size();
                openOrders.put(id, order);
                ids.add(id);
                sizes.add(size);
            } else {
                sizes.set(order, size);
            }
            return order;
        }

        private boolean usesUp(long id, long size) {
            int order = openOrders.get(id);
            if (order == NO_ORDER) {
                return false;
            }
            long left = sizes.getLong(order) - size;
            sizes.set(order, left);
            return left <= 0;
        }
    }
}
