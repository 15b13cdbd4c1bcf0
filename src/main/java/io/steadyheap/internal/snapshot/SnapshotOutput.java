package io.steadyheap.internal.snapshot;

import static io.steadyheap.internal.snapshot.Framing.BLOCK_BYTES;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.zip.CRC32C;

/** Writes a snapshot's header, and cuts its body into blocks with checksums. */
@SuppressWarnings("ByteBufferBackingArray") // Framing allocates each buffer, so its array starts at offset 0.
public final class SnapshotOutput {
    private final OutputStream out;
    private final CRC32C crc = new CRC32C();
    private final ByteBuffer checksum = Framing.buffer(Framing.CHECKSUM_BYTES);
    private final ByteBuffer block;

    /** Writes the header. The caller then puts exactly {@code bodyBytes}, and calls {@link #finish}. */
    public SnapshotOutput(OutputStream out, SnapshotKind kind, long bodyBytes) throws IOException {
        this.out = Objects.requireNonNull(out, "out");
        this.block = Framing.blockBuffer(bodyBytes);
        block.putLong(Framing.MAGIC).putInt(Framing.VERSION).putInt(kind.code).putLong(bodyBytes);
        send(Framing.HEADER_BYTES);
    }

    /** Returns a buffer that takes the next piece of the body, of up to {@link Framing#MAX_PIECE_BYTES}. */
    public ByteBuffer next() throws IOException {
        if (block.position() >= BLOCK_BYTES) {
            send(BLOCK_BYTES);
        }
        return block;
    }

    /** Writes the rest of the body, and flushes the stream. */
    public void finish() throws IOException {
        while (block.position() > 0) {
            send(Math.min(block.position(), BLOCK_BYTES));
        }
        out.flush();
    }

    private void send(int bytes) throws IOException {
        crc.update(block.array(), 0, bytes);
        out.write(block.array(), 0, bytes);
        out.write(checksum.putInt(0, (int) crc.getValue()).array());
        block.flip().position(bytes).compact();
    }
}
