package io.steadyheap.internal.memory;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/**
 * A region of direct byte buffers, one for each started GiB: mappings if much of it is idle, or else allocated. Only
 * the garbage collector can free them.
 */
final class BufferRegion extends Region {
    BufferRegion(Shape shape) {
        super(shape);
        ByteBuffer[] mapped = hasLongIdleTail() ? map() : null;
        moveTo(mapped != null ? mapped : allocate());
        touch();
    }

    static long getLong(ByteBuffer[] buffers, long offset) {
        return buffers[spanAt(offset)].getLong(indexInSpan(offset));
    }

    static void putLong(ByteBuffer[] buffers, long offset, long value) {
        buffers[spanAt(offset)].putLong(indexInSpan(offset), value);
    }

    static int getInt(ByteBuffer[] buffers, long offset) {
        return buffers[spanAt(offset)].getInt(indexInSpan(offset));
    }

    static void putInt(ByteBuffer[] buffers, long offset, int value) {
        buffers[spanAt(offset)].putInt(indexInSpan(offset), value);
    }

    @Override
    void renew(long bytesToKeep) {
        ByteBuffer[] fresh = map();
        if (fresh == null) {
            return;
        }
        ByteBuffer[] old = (ByteBuffer[]) requireNonNull(base);
        long target = paddingOf(fresh);
        for (long done = 0; done < bytesToKeep; done += Integer.BYTES) {
            putInt(fresh, target + done, getInt(old, address + done));
        }
        moveTo(fresh);
    }

    @Override
    void free() {
        base = null;
    }

    private void moveTo(ByteBuffer[] buffers) {
        address = paddingOf(buffers);
        base = buffers;
    }

    private long paddingOf(ByteBuffer[] buffers) {
        return shape.padding(buffers[0].alignmentOffset(0, NativeMemory.PAGE));
    }

    private ByteBuffer[] allocate() {
        ByteBuffer[] buffers = new ByteBuffer[spansOf(shape.reserved())];
        for (int span = 0; span < buffers.length; span++) {
            buffers[span] = ByteBuffer.allocateDirect(lengthOfSpan(span, shape.reserved()));
            buffers[span].order(ByteOrder.nativeOrder());
        }
        return buffers;
    }

    private ByteBuffer @Nullable [] map() {
        return SparseFiles.map(file -> {
            ByteBuffer[] buffers = new ByteBuffer[spansOf(shape.reserved())];
            for (int span = 0; span < buffers.length; span++) {
                buffers[span] = file.map(FileChannel.MapMode.PRIVATE, 0, lengthOfSpan(span, shape.reserved()));
                buffers[span].order(ByteOrder.nativeOrder());
            }
            return buffers;
        });
    }
}
