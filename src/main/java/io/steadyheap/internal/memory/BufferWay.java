package io.steadyheap.internal.memory;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import org.jspecify.annotations.Nullable;

/**
 * Direct byte buffers, one for each started GiB, which only the garbage collector can free. A block's base is the array
 * of buffers, or the buffer itself if there is just one, which makes a heap's calls a third faster.
 */
final class BufferWay extends Way implements SparseFiles.Mapper {
    private static final int SPAN_BITS = 30;
    private static final long SPAN = 1L << SPAN_BITS;

    BufferWay() {
        super("BUFFER");
        SparseFiles.preload();
    }

    @Override
    long getLong(@Nullable Object base, long at) {
        return bufferAt(base, at).getLong(indexOf(at));
    }

    @Override
    void putLong(@Nullable Object base, long at, long value) {
        bufferAt(base, at).putLong(indexOf(at), value);
    }

    @Override
    int getInt(@Nullable Object base, long at) {
        return bufferAt(base, at).getInt(indexOf(at));
    }

    @Override
    void putInt(@Nullable Object base, long at, int value) {
        bufferAt(base, at).putInt(indexOf(at), value);
    }

    @Override
    void allocate(Block block, long bytes) {
        ByteBuffer[] buffers = new ByteBuffer[spansOf(bytes)];
        for (int span = 0; span < buffers.length; span++) {
            buffers[span] = ByteBuffer.allocateDirect(lengthOf(span, bytes));
        }
        fill(block, buffers, bytes);
    }

    @Override
    boolean reserve(Block block, long bytes) {
        return SparseFiles.map(block, bytes, this);
    }

    @Override
    public void map(FileChannel file, Block block, long bytes) throws IOException {
        ByteBuffer[] buffers = new ByteBuffer[spansOf(bytes)];
        for (int span = 0; span < buffers.length; span++) {
            buffers[span] = file.map(MapMode.PRIVATE, 0, lengthOf(span, bytes));
        }
        fill(block, buffers, bytes);
    }

    @Override
    void free(Block block, long bytes) {
        // The block drops its buffers, and the collector does the rest.
    }

    @Override
    void copy(Block source, long from, Block target, long to, int bytes) {
        for (int done = 0; done < bytes; done += Integer.BYTES) {
            putInt(target.base, to + done, getInt(source.base, from + done));
        }
    }

    private static void fill(Block block, ByteBuffer[] buffers, long bytes) {
        for (ByteBuffer buffer : buffers) {
            buffer.order(ByteOrder.nativeOrder());
        }
        block.base = buffers.length == 1 ? buffers[0] : buffers;
        block.address = buffers[0].alignmentOffset(0, Layout.PAGE);
        block.bytes = bytes;
    }

    /** Every direct buffer is a {@link MappedByteBuffer}, and that type spares the JIT the case of a heap buffer. */
    private static ByteBuffer bufferAt(@Nullable Object base, long at) {
        return base instanceof MappedByteBuffer only
                ? only : ((ByteBuffer[]) requireNonNull(base))[(int) (at >>> SPAN_BITS)];
    }

    private static int indexOf(long at) {
        return (int) (at & SPAN - 1);
    }

    private static int spansOf(long bytes) {
        return (int) (bytes + SPAN - 1 >>> SPAN_BITS);
    }

    private static int lengthOf(int span, long bytes) {
        return (int) Math.min(SPAN, bytes - span * SPAN);
    }
}
