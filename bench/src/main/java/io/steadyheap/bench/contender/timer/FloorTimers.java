package io.steadyheap.bench.contender.timer;

import java.util.Arrays;

/**
 * The floor: a hashed wheel of intrusive lists, in which the id is the node. It checks nothing, has no handles and
 * keeps no order inside a tick, so it shows what exact order costs. Like the others, it never fires early or late.
 */
final class FloorTimers extends Timers {
    private static final int NONE = -1;
    private static final long LOW_HALF = 0xFFFF_FFFFL;

    /** For each id its deadline, then the previous id above the next. The first of a list has ~spoke as previous. */
    private final long[] nodes;
    private final long[] periods;
    private final int[] heads;
    private final int tickBits;
    private long tick;
    private int size;

    FloorTimers(WheelShape shape, Needs needs, Listener listener) {
        super(listener);
        nodes = new long[2 * needs.ids()];
        periods = new long[needs.periodic() ? needs.ids() : 0];
        heads = new int[shape.spokes()];
        Arrays.fill(heads, NONE);
        tickBits = Long.numberOfTrailingZeros(shape.tick());
    }

    @Override
    public void schedule(int id, long deadline) {
        int spoke = (int) (deadline >> tickBits) & (heads.length - 1);
        int next = heads[spoke];
        nodes[2 * id] = deadline;
        nodes[2 * id + 1] = ((long) ~spoke << 32) | (next & LOW_HALF);
        heads[spoke] = id;
        setPrevious(next, id);
        size++;
    }

    @Override
    public void schedulePeriodic(int id, long firstDeadline, long period) {
        periods[id] = period;
        schedule(id, firstDeadline);
    }

    @Override
    public void cancel(int id) {
        int previous = (int) (nodes[2 * id + 1] >> 32);
        int next = (int) nodes[2 * id + 1];
        if (previous < 0) {
            heads[~previous] = next;
        } else {
            nodes[2 * previous + 1] = (nodes[2 * previous + 1] & ~LOW_HALF) | (next & LOW_HALF);
        }
        setPrevious(next, previous);
        size--;
    }

    /** Fires all that are due, whatever the limit. */
    @Override
    public int poll(long now, int limit) {
        int count = 0;
        long last = now >> tickBits;
        for (long at = tick; at <= last && size > 0; at++) {
            int id = heads[(int) at & (heads.length - 1)];
            while (id != NONE) {
                int next = (int) nodes[2 * id + 1];
                if (nodes[2 * id] <= now) {
                    fire(id);
                    count++;
                }
                id = next;
            }
        }
        tick = last;
        return count;
    }

    @Override
    public void restart(long now) {
        tick = now >> tickBits;
    }

    private void fire(int id) {
        cancel(id);
        listener.fired(id);
        if (periods.length > 0) {
            schedule(id, nodes[2 * id] + periods[id]);
        }
    }

    private void setPrevious(int id, int previous) {
        if (id != NONE) {
            nodes[2 * id + 1] = ((long) previous << 32) | (nodes[2 * id + 1] & LOW_HALF);
        }
    }
}
