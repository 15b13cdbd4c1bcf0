package io.steadyheap.bench.input;

import io.steadyheap.bench.cli.Progress;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Reports how much of a file has been read. */
final class ProgressStream extends FilterInputStream {
    private final Progress progress;
    private long position;

    ProgressStream(InputStream file, Progress progress) {
        super(file);
        this.progress = progress;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = in.read(buffer, offset, length);
        position += Math.max(count, 0);
        progress.update(position);
        return count;
    }

    /** A pipe cannot say, and on zero {@code GZIPInputStream} would silently drop the members after the first. */
    @Override
    public int available() {
        return 1;
    }
}
