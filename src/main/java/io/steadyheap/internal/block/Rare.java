package io.steadyheap.internal.block;

import io.steadyheap.internal.access.OutOfLine;

/** The work that most calls on a heap skip. */
@SuppressWarnings("serial")
final class Rare extends OutOfLine {
    private Rare() {}

    static void elect(EntryHeap heap, int row) {
        heap.elect(row);
    }

    static void climb(RowHeap heap, int row, int slot, long key, boolean worstCase) {
        heap.climb(row, slot, key, worstCase);
    }

    static void sink(BlockTree blocks, int block, int leader, long key) {
        blocks.sink(block, leader, key);
    }

    static int elect(MeldBlocks blocks, int block, int end) {
        return blocks.elect(block, end);
    }

    static long create(MeldBlocks blocks, int cell, long key, long value, long sequence) {
        return blocks.create(cell, key, value, sequence);
    }

    static void pour(MeldBlocks blocks, int first, int end, int to) {
        blocks.pour(first, end, to);
    }

    static void refill(MeldHeap heap, int cell, boolean worstCase) {
        heap.refill(cell, worstCase);
    }

    static void promote(MeldHeap heap, int cell, long key, boolean worstCase) {
        heap.promote(cell, key, worstCase);
    }

    static void sink(MeldHeap heap, int cell) {
        heap.sink(cell);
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
