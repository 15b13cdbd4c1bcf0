package io.steadyheap.internal.snapshot;

import static io.steadyheap.internal.snapshot.Framing.CHECKSUM_BYTES;
import static io.steadyheap.internal.snapshot.Framing.HEADER_BYTES;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.zip.CRC32C;

/** Reads a snapshot, and no byte beyond it. It hands out no byte of a block before the block's checksum has passed. */
@SuppressWarnings("ByteBufferBackingArray") // Framing allocates each buffer, so its array starts at offset 0.
public final class SnapshotInput {
    private final InputStream in;
    private final CRC32C crc = new CRC32C();
    private final ByteBuffer checksum = Framing.buffer(CHECKSUM_BYTES);
    private final ByteBuffer block;
    private final long bodyBytes;
    /** The bytes of the body that are still in the stream. */
    private long unread;
    /** The bytes taken from the stream. */
    private long offset;

    /** Reads and checks the header. */
    public SnapshotInput(InputStream in, SnapshotKind kind) throws IOException {
        this.in = Objects.requireNonNull(in, "in");
        ByteBuffer header = readHeader();
        int version = header.getInt();
        if (version != Framing.VERSION) {
            throw new IOException("snapshot has version " + Integer.toUnsignedString(version)
                    + ", and this release reads only version " + Framing.VERSION);
        }
        int code = header.getInt();
        if (code != kind.code) {
            throw new IOException("snapshot is of kind " + SnapshotKind.nameOf(code) + ", not " + kind.className);
        }
        bodyBytes = check("the body's length", header.getLong(), 1, Long.MAX_VALUE);
        unread = bodyBytes;
        block = Framing.blockBuffer(bodyBytes).flip();
    }

    /** Returns the error for content that has the right checksum, but that no writer gives. */
    public static IOException invalid(String cause) {
        return new IOException("snapshot is invalid: " + cause);
    }

    /** Returns a value that lies in a range, or refuses it by name. */
    public static long check(String name, long value, long min, long max) throws IOException {
        if (value < min || value > max) {
            throw invalid(name + " must be " + (min == max ? min : "from " + min + " to " + max) + ": " + value);
        }
        return value;
    }

    /** Refuses a body of another length than its content needs. */
    public void expectBody(long bytes) throws IOException {
        check("the body's length", bodyBytes, bytes, bytes);
    }

    /** Returns a buffer that holds the next piece of the body, of up to {@link Framing#MAX_PIECE_BYTES}. */
    public ByteBuffer next(int bytes) throws IOException {
        if (block.remaining() < bytes) {
            readBlock(bytes);
        }
        return block;
    }

    private ByteBuffer readHeader() throws IOException {
        // A stream that ends within the magic number leaves the rest of it in place, and so counts as cut.
        ByteBuffer header = Framing.buffer(HEADER_BYTES).putLong(Framing.MAGIC);
        offset = in.readNBytes(header.array(), 0, HEADER_BYTES);
        if (header.getLong(0) != Framing.MAGIC) {
            throw new IOException("not a Steadyheap snapshot: the magic number is wrong");
        }
        if (offset < HEADER_BYTES) {
            throw cut();
        }
        verify(header, 0, HEADER_BYTES);
        return header;
    }

    private void readBlock(int bytesNeeded) throws IOException {
        if (block.remaining() + unread < bytesNeeded) {
            throw invalid("the body ends before its content does");
        }
        int start = block.compact().position();
        int bytes = (int) Math.min(unread, Framing.BLOCK_BYTES);
        read(block, start, bytes);
        verify(block, start, bytes);
        unread -= bytes;
        block.position(start + bytes).flip();
    }

    private void verify(ByteBuffer buffer, int start, int bytes) throws IOException {
        crc.update(buffer.array(), start, bytes);
        read(checksum, 0, CHECKSUM_BYTES);
        if (checksum.getInt(0) != (int) crc.getValue()) {
            throw new IOException("snapshot is damaged: the checksum of bytes " + (offset - CHECKSUM_BYTES - bytes)
                    + " to " + (offset - 1) + " is wrong");
        }
    }

    private void read(ByteBuffer buffer, int start, int bytes) throws IOException {
        int got = in.readNBytes(buffer.array(), start, bytes);
        offset += got;
        if (got < bytes) {
            throw cut();
        }
    }

    private EOFException cut() {
        return new EOFException("snapshot is cut short: the stream ends after " + offset + " of its bytes");
    }
}
