package io.steadyheap.internal.memory;

import io.steadyheap.MemoryAccess;
import java.lang.reflect.Field;
import java.util.function.BooleanSupplier;
import org.agrona.UnsafeApi;

/** Passes calls on to a real way to memory, counts the bytes that are out, and refuses requests when it is told to. */
public final class RefusingWay extends Way {
    /** Asked at each request, whether the system refuses it. */
    public BooleanSupplier refuses = () -> false;
    /** Asked at each reservation of a way that maps files, whether it finds a directory. */
    public BooleanSupplier maps = () -> true;
    public long bytesOut;

    private final Way real;

    private RefusingWay(Way real) {
        super(real.name);
        this.real = real;
    }

    /** Takes the place of the JVM's way. That needs Agrona's flag, and has to come before the first region. */
    public static RefusingWay install(MemoryAccess access) throws NoSuchFieldException {
        RefusingWay way = new RefusingWay(switch (access) {
            case FOREIGN -> SegmentWay.create();
            case BUFFER -> new BufferWay();
            default -> Way.CURRENT;
        });
        Field current = Way.class.getField("CURRENT");
        UnsafeApi.putReference(UnsafeApi.staticFieldBase(current), UnsafeApi.staticFieldOffset(current), way);
        return way;
    }

    @Override
    long getLong(Object base, long at) {
        return real.getLong(base, at);
    }

    @Override
    void putLong(Object base, long at, long value) {
        real.putLong(base, at, value);
    }

    @Override
    int getInt(Object base, long at) {
        return real.getInt(base, at);
    }

    @Override
    void putInt(Object base, long at, int value) {
        real.putInt(base, at, value);
    }

    @Override
    void allocate(Block block, long bytes) {
        request();
        real.allocate(block, bytes);
        take(block);
    }

    @Override
    boolean reserve(Block block, long bytes) {
        if (givesZeros() && !maps.getAsBoolean()) {
            return false;
        }
        request();
        boolean reserved = real.reserve(block, bytes);
        take(block);
        return reserved;
    }

    @Override
    void free(Block block, long bytes) {
        bytesOut -= bytes;
        real.free(block, bytes);
    }

    @Override
    void copy(Block source, long from, Block target, long to, int bytes) {
        real.copy(source, from, target, to, bytes);
    }

    @Override
    boolean givesZeros() {
        return real.givesZeros();
    }

    @Override
    void touch(Block block, long at, int bytes) {
        real.touch(block, at, bytes);
    }

    private void request() {
        if (refuses.getAsBoolean()) {
            throw new OutOfMemoryError("injected");
        }
    }

    /** The C allocator mostly gives zeros too, which would hide a cell that is read before it is written. */
    private void take(Block block) {
        bytesOut += block.bytes;
        if (!givesZeros()) {
            UnsafeApi.setMemory(block.address, block.bytes, (byte) 0x5A);
        }
    }
}
