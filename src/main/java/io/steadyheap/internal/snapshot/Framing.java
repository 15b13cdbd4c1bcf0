package io.steadyheap.internal.snapshot;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * What writer and reader agree on. A snapshot is a header and then its body in blocks. Each of them is followed by the
 * CRC-32C of all bytes so far but the checksums. A CRC over data and its own checksum is a constant, so with those
 * included, blocks could change places unnoticed.
 */
final class Framing {
    /** The bytes 0x89, "STEADY" and a line feed, which a transfer as text would change. */
    static final long MAGIC = 0x0A59_4441_4554_5389L;
    static final int VERSION = 1;
    /** The magic number, the version, the kind and the body's length. */
    static final int HEADER_BYTES = 24;
    static final int BLOCK_BYTES = 1 << 16;
    static final int CHECKSUM_BYTES = Integer.BYTES;
    /** The most bytes that one call may put or take. */
    static final int MAX_PIECE_BYTES = 64;

    private Framing() {}

    /** Returns a buffer for one block of a body, and for the piece that crosses its edge. */
    static ByteBuffer blockBuffer(long bodyBytes) {
        return buffer((int) Math.min(bodyBytes, BLOCK_BYTES) + MAX_PIECE_BYTES);
    }

    static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
