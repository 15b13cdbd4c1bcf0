package io.steadyheap.internal.memory;

import org.agrona.concurrent.UnsafeBuffer;

/**
 * An Agrona buffer of equal cells.
 *
 * <p>Accessors go to the buffer's address, which saves its bounds check and its base-object load. Each ends with a
 * reachability fence on the column, and the column refers to its {@link NativeMemory}. So the cleaner cannot free
 * memory under a running call, and no caller needs a fence of its own.
 */
abstract class Column {
    static final boolean CHECKED = Boolean.getBoolean("steadyheap.checked");

    final NativeMemory owner;
    final String name;
    final int width;
    final UnsafeBuffer buffer;
    final int length;
    final long address;

    Column(NativeMemory owner, String name, long address, int length, int width) {
        this.owner = owner;
        this.name = name;
        this.width = width;
        this.length = length;
        this.buffer = new UnsafeBuffer(address, (int) Math.min((long) length * width, Integer.MAX_VALUE));
        this.address = address;
    }

    /**
     * Returns the address of a cell. The width is a parameter so that it is a constant to the compiler. The mask
     * changes no valid index. It shows C2 that the offset fits an int, which lets it fold the arithmetic into the load.
     */
    final long addressOf(int index, int cellWidth) {
        if (CHECKED) {
            check(index);
        }
        return address + (long) (index & Integer.MAX_VALUE / cellWidth) * cellWidth;
    }

    /** Lets the system take back the memory of all but the leading cells. The others then hold anything. */
    public final void release(int cellsToKeep) {
        // Memory from malloc stays until it is freed.
    }

    /** Makes every later access fail in checked mode. */
    final void invalidate() {
        buffer.wrap(address, 0);
    }

    final void check(int index) {
        buffer.boundsCheck(index >= 0 && index < length ? 0 : -1, width);
    }
}
