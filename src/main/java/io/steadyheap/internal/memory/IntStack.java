package io.steadyheap.internal.memory;

/** A stack of ints. Its column may hold several stacks of equal capacity, of which it works on one at a time. */
public final class IntStack {
    private final Region memory;
    private final String name;
    private final int stacks;
    private final int capacity;
    private long cells;
    private int bottom;
    private int size;

    /** Selects the first of {@code stacks} stacks, empty. */
    public IntStack(Region memory, String name, int stacks, int capacity) {
        this.memory = memory;
        this.name = name;
        this.stacks = stacks;
        this.capacity = capacity;
    }

    public void layOut(Layout layout) {
        cells = layout.column(name, Integer.BYTES, stacks * capacity);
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
        memory.putInt(cells, bottom + size++, value);
    }

    /** Removes the top of a stack that is not empty. */
    public int pop() {
        return memory.getInt(cells, bottom + --size);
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
        return new IllegalStateException("stack '" + name + "' is full at " + capacity);
    }
}
