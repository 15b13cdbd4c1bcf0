package io.steadyheap.model;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/**
 * Saves to arrays, and takes their checksums off and on. It follows docs/internals/snapshot-format.md, not the
 * library's code.
 */
public final class Snapshots {
    public static final int LENGTH_OFFSET = 16;
    public static final int HEADER_BYTES = 24;
    public static final int BLOCK_BYTES = 65_536;

    private Snapshots() {}

    /** A {@code writeTo} method. */
    public interface Saver {
        void writeTo(OutputStream out) throws IOException;
    }

    /** A {@code readFrom} method. */
    public interface Loader<T> {
        T readFrom(InputStream in) throws IOException;
    }

    public static byte[] save(Saver saver) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            saver.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** Saves and loads, and checks that the loader leaves the byte after the snapshot in its stream. */
    public static <T> T copy(Saver saver, Loader<T> loader) {
        ByteArrayInputStream in = new ByteArrayInputStream(save(out -> {
            saver.writeTo(out);
            out.write(0);
        }));
        try {
            T copy = loader.readFrom(in);
            Expect.equal("bytes left in the stream", 1, in.available());
            return copy;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a snapshot's header and body without their checksums. */
    public static byte[] unseal(byte[] snapshot) {
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        for (int start = 0, part = HEADER_BYTES; start < snapshot.length; start += part + 4, part = BLOCK_BYTES) {
            plain.write(snapshot, start, Math.min(part, snapshot.length - 4 - start));
        }
        return plain.toByteArray();
    }

    /** Gives any header and body the right checksums. */
    public static byte[] seal(byte[] plain) {
        ByteArrayOutputStream snapshot = new ByteArrayOutputStream();
        CRC32C crc = new CRC32C();
        for (int start = 0, part = HEADER_BYTES; start < plain.length; start += part, part = BLOCK_BYTES) {
            int length = Math.min(part, plain.length - start);
            crc.update(plain, start, length);
            snapshot.write(plain, start, length);
            snapshot.writeBytes(fieldsOf(new byte[4]).putInt((int) crc.getValue()).array());
        }
        return snapshot.toByteArray();
    }

    /** Returns a view of bytes in the format's byte order. */
    public static ByteBuffer fieldsOf(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
