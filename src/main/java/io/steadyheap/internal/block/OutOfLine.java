package io.steadyheap.internal.block;

/**
 * Calls that the JIT must not inline. The class is never thrown: it extends {@link Throwable} because C2 does not
 * inline the methods of such a class, and Java has no annotation for that.
 *
 * <p>C2 inlines greedily, up to a depth and a size for each compiled method. Without these barriers, work that most
 * calls skip uses up both limits of the user's loop, and the common path becomes calls.
 */
@SuppressWarnings("serial")
final class OutOfLine extends Throwable {
    private OutOfLine() {}

    static void elect(EntryHeap heap, int row) {
        heap.elect(row);
    }

    static void climb(RowHeap heap, int row, int slot, long key, boolean worstCase) {
        heap.climb(row, slot, key, worstCase);
    }

    static int elect(MeldBlocks blocks, int block, int end) {
        return blocks.elect(block, end);
    }

    static void refill(MeldHeap heap, int cell, boolean worstCase) {
        heap.refill(cell, worstCase);
    }

    static void promote(MeldHeap heap, int cell, long key, boolean worstCase) {
        heap.promote(cell, key, worstCase);
    }

    static void seal(MeldHeap heap, boolean worstCase) {
        heap.seal(worstCase);
    }

    static void takeTree(MeldHeap heap, MeldHeap other, boolean worstCase) {
        heap.takeTree(other, worstCase);
    }

    static void overflow(MeldHeap heap, MeldHeap other, boolean worstCase) {
        heap.overflow(other, worstCase);
    }
}
