package io.steadyheap.internal.memory;

/**
 * Places the columns of a region, and moves them to another block.
 *
 * <p>A structure has one method that lists its columns, always in the same order, with the cells that each needs for a
 * number of slots. A move calls that several times. With the slots to make room for, it gives the new positions. With
 * the slots to touch, or those in use, it gives the leading cells to commit or to copy.
 */
public class Layout {
    static final int LINE = 64;
    static final int PAGE = 4096;
    /** Columns of at least this many bytes start at a chosen offset in their first page. */
    static final int STAGGER_FROM = 8 * PAGE;
    /** Equal indices of equally aligned columns would share a cache set, so each starts this much after the last. */
    static final int STAGGER = 3 * LINE;

    private static final int MOST_COLUMNS = 26;
    /** Zeroing holds up a safepoint, and with it every other thread, so it goes in short steps. */
    private static final int STEP = 64 * PAGE;
    private static final Way WAY = Way.CURRENT;

    private enum Pass { PLAN, TOUCH, COPY, ADOPT }

    private final Reservation memory;
    /** The position of each column's cell 0. */
    private final long[] positions = new long[MOST_COLUMNS];
    /** Where cell 0 will be, from the aligned start of the spare block. */
    private final long[] plan = new long[MOST_COLUMNS];
    /** In checked mode, what each column holds. */
    private final Bounds[] bounds = new Bounds[Region.CHECKED ? MOST_COLUMNS : 0];
    private Pass pass = Pass.PLAN;
    /** The slots that the columns have room for. */
    int room;
    private int next;
    private long bytes;

    Layout(Reservation memory) {
        this.memory = memory;
        for (int column = 0; column < bounds.length; column++) {
            bounds[column] = new Bounds();
        }
    }

    /** Lists a column, and returns the number that the region's accessors know it by. The caller stores that. */
    public final long column(String name, int width, int cells) {
        return column(name, width, 0, cells);
    }

    /** Lists a column whose indices run from {@code first}, which may be negative, up to {@code end}. */
    public long column(String name, int width, int first, int end) {
        int column = next++;
        long from = (long) first * width;
        long to = (long) end * width;
        if (pass == Pass.PLAN) {
            bytes += (to - from < STAGGER_FROM ? -bytes & LINE - 1 : (long) column * STAGGER - bytes & PAGE - 1) - from;
            plan[column] = bytes;
            bytes += to;
        } else if (pass == Pass.TOUCH) {
            touch(planned(column) + from, to - from);
        } else if (pass == Pass.COPY) {
            copy(positions[column] + from, planned(column) + from, to - from);
        } else if (pass == Pass.ADOPT) {
            positions[column] = planned(column);
            if (Region.CHECKED) {
                bounds[column].set(name, from, to);
            }
        }
        return Region.CHECKED ? column : positions[column];
    }

    /** Plans the columns for some slots, and returns the size of a block that holds them. It changes nothing. */
    final long plan(Region region, int slots) {
        bytes = 0;
        run(Pass.PLAN, region, slots);
        return bytes + alignment();
    }

    /** Carries out the plan in the spare block, and leaves it to the caller to swap the blocks. */
    final void move(Region region, int slots, int touched, int live) {
        if (memory.spare.mapped || !WAY.givesZeros()) {
            run(Pass.TOUCH, region, Math.min(touched, slots));
        }
        if (room > 0) {
            run(Pass.COPY, region, live);
        }
        run(Pass.ADOPT, region, slots);
        room = slots;
    }

    /** Returns the position of some bytes of a column in checked mode, or throws if they lie outside it. */
    final long check(long column, long offset, int width) {
        Bounds of = bounds[(int) column];
        if (memory.current.bytes == 0 || offset < of.from || offset + width > of.to) {
            throw new IndexOutOfBoundsException("column '" + of.name + "' "
                    + (memory.current.bytes == 0 ? "is freed" : "has no byte " + offset));
        }
        return positions[(int) column] + offset;
    }

    private void run(Pass kind, Region region, int slots) {
        pass = kind;
        next = 0;
        region.layOut(this, slots);
    }

    private int alignment() {
        return bytes < STAGGER_FROM ? LINE : PAGE;
    }

    private long planned(int column) {
        return memory.spare.start(alignment()) + plan[column];
    }

    private void touch(long at, long length) {
        for (long done = 0; done < length; done += STEP) {
            WAY.touch(memory.spare, at + done, (int) Math.min(STEP, length - done));
        }
    }

    /** Copies page by page. It leaves out pages of zeros, so that what was never touched stays uncommitted. */
    private void copy(long from, long to, long length) {
        long pageStart = memory.spare.start(PAGE);
        for (long done = 0; done < length; ) {
            int step = (int) Math.min(length - done, PAGE - (to + done - pageStart & PAGE - 1));
            if (!isZero(memory.current, from + done, step)
                    || !WAY.givesZeros() && !isZero(memory.spare, to + done, step)) {
                WAY.copy(memory.current, from + done, memory.spare, to + done, step);
            }
            done += step;
        }
    }

    private static boolean isZero(Block block, long at, int length) {
        for (int done = 0; done < length; done += Integer.BYTES) {
            if (WAY.getInt(block.base, at + done) != 0) {
                return false;
            }
        }
        return true;
    }

    private static final class Bounds {
        private String name = "";
        private long from;
        private long to;

        void set(String columnName, long firstByte, long endByte) {
            name = columnName;
            from = firstByte;
            to = endByte;
        }
    }
}
