package io.steadyheap.testing;

import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.memory.Region;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** A region for one part of a structure, so that the part can be tested alone. */
public final class Scratch extends Region {
    private Consumer<Layout> columns;

    public Scratch() {
        super("scratch");
    }

    /** Takes and zeroes the memory for the columns of a part, and returns that part. */
    public <T> T hold(T part, BiConsumer<T, Layout> columnsOfPart) {
        columns = layout -> columnsOfPart.accept(part, layout);
        move(1, 1, 0, false);
        return part;
    }

    @Override
    protected void layOut(Layout layout, int slots) {
        columns.accept(layout);
    }
}
