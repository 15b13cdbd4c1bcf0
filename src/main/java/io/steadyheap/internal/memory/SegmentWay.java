package io.steadyheap.internal.memory;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.VarHandle;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import org.agrona.LangUtil;
import org.jspecify.annotations.Nullable;

/** Segments of {@code java.lang.foreign}, compiled against stubs. No call is restricted, so none prints a warning. */
final class SegmentWay extends Way implements SparseFiles.Mapper {
    private static final Class<? extends MemorySegment> NATIVE = MemorySegment.NULL.getClass();
    /** A segment's own accessors call these, at one more of the fifteen levels that C2 inlines. */
    private static final VarHandle LONGS = JAVA_LONG_UNALIGNED.varHandle();
    private static final VarHandle INTS = JAVA_INT_UNALIGNED.varHandle();

    private SegmentWay() {
        super("FOREIGN");
        SparseFiles.preload();
    }

    /** Hides the class from the caller, whose verification would load it. */
    static Way create() {
        return new SegmentWay();
    }

    @Override
    long getLong(@Nullable Object base, long at) {
        return (long) LONGS.get(segment(base), at);
    }

    @Override
    void putLong(@Nullable Object base, long at, long value) {
        LONGS.set(segment(base), at, value);
    }

    @Override
    int getInt(@Nullable Object base, long at) {
        return (int) INTS.get(segment(base), at);
    }

    @Override
    void putInt(@Nullable Object base, long at, int value) {
        INTS.set(segment(base), at, value);
    }

    @Override
    void allocate(Block block, long bytes) {
        Arena arena = Arena.ofShared();
        fill(block, arena, arena.allocate(bytes, Long.BYTES), bytes);
    }

    @Override
    boolean reserve(Block block, long bytes) {
        return SparseFiles.map(block, bytes, this);
    }

    /** JDK 17's {@link FileChannel} lacks the method that this needs, and a stub cannot add to a class that exists. */
    @Override
    public void map(FileChannel file, Block block, long bytes) throws IOException {
        Arena arena = Arena.ofShared();
        try {
            Method map = FileChannel.class.getMethod("map", MapMode.class, long.class, long.class, Arena.class);
            fill(block, arena, (MemorySegment) map.invoke(file, MapMode.PRIVATE, 0L, bytes, arena), bytes);
        } catch (ReflectiveOperationException e) {
            if (e instanceof InvocationTargetException) {
                LangUtil.rethrowUnchecked(e.getCause());
            }
            throw new IOException(e);
        }
    }

    @Override
    void free(Block block, long bytes) {
        ((Arena) requireNonNull(block.arena)).close();
    }

    @Override
    void copy(Block source, long from, Block target, long to, int bytes) {
        MemorySegment.copy(NATIVE.cast(source.base), from, NATIVE.cast(target.base), to, bytes);
    }

    /**
     * The cast spares the JIT the case of a heap segment. Without the test before it, C2 repeats the JDK's checks for
     * each access in a method that has no loop, and a scheduler's calls take a fifth longer.
     */
    private static MemorySegment segment(@Nullable Object base) {
        if (base instanceof MemorySegment segment) {
            return NATIVE.cast(segment);
        }
        throw new AssertionError();
    }

    private static void fill(Block block, Arena arena, MemorySegment segment, long bytes) {
        block.arena = arena;
        block.base = segment;
        block.address = segment.address();
        block.bytes = bytes;
    }
}
