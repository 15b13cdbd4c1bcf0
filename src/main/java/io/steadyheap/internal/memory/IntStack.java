package io.steadyheap.internal.memory;

/** A stack of ints. Its column may hold several stacks of equal capacity, of which it works on one at a time. */
public final class IntStack {
    private final IntColumn cells;
    private final int capacity;
    private int bottom;
    private int size;

    /** Reserves {@code stacks} stacks and selects the first, empty. */
    public IntStack(NativeMemory memory, String name, int stacks, int capacity) {
        this.cells = memory.ints(name, Extent.whole(stacks).times(capacity));
        this.capacity = capacity;
    }

    /** Turns to another stack of the column, whose size the caller has kept. */
    public void select(int stack, int stackSize) {
        bottom = stack * capacity;
        size = stackSize;
    }

    public void push(int value) {
        if (size == capacity) {
            throw overflow();
        }
        cells.set(bottom + size++, value);
    }

    /** Removes the top of a stack that is not empty. */
    public int pop() {
        return cells.get(bottom + --size);
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public void clear() {
        size = 0;
    }

    private IllegalStateException overflow() {
        return new IllegalStateException("stack '" + cells.name + "' is full at " + capacity);
    }
}
