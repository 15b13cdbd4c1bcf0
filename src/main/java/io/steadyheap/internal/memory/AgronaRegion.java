package io.steadyheap.internal.memory;

import org.agrona.UnsafeApi;
import org.agrona.concurrent.UnsafeBuffer;

/** A region of Agrona buffers that lie end to end in one block, a buffer for each started GiB. */
final class AgronaRegion extends MallocRegion {
    final UnsafeBuffer[] buffers;

    AgronaRegion(Shape shape) {
        super(shape);
        buffers = new UnsafeBuffer[spansOf(shape.bytes())];
        for (int span = 0; span < buffers.length; span++) {
            buffers[span] = new UnsafeBuffer();
        }
        reserve();
    }

    @Override
    void moved() {
        for (int span = 0; span < buffers.length; span++) {
            buffers[span].wrap(address + span * SPAN, lengthOfSpan(span, shape.bytes()));
        }
    }

    @Override
    void checkBounds(long offset, int width) {
        buffers[spanAt(offset)].boundsCheck(indexInSpan(offset), width);
    }

    @Override
    long allocate(long bytes) {
        return UnsafeApi.allocateMemory(bytes);
    }

    @Override
    long reallocate(long block, long bytes) {
        return UnsafeApi.reallocateMemory(block, bytes);
    }

    @Override
    void deallocate(long block) {
        UnsafeApi.freeMemory(block);
    }

    @Override
    void zero(long offset, int bytes) {
        buffers[spanAt(offset)].setMemory(indexInSpan(offset), bytes, (byte) 0);
    }

    @Override
    void copy(long from, long to, long bytes) {
        UnsafeApi.copyMemory(from, to, bytes);
    }
}
