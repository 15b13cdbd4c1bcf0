package io.steadyheap.internal.memory;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Reserves memory without committing it, where the JDK's allocators would zero it all: as a private mapping of an
 * empty temporary file, which is deleted at once. Each request tries afresh, since a directory can come and go.
 */
final class SparseFiles {
    /** Linux gives a process 65,530 mappings by default, and the JVM needs its share to start a thread. */
    static final int MOST_MAPPINGS = 16_384;

    /**
     * The file systems that are known to need no room for a page that is touched. A {@code tmpfs} does, and faults when
     * it is full. An overlay or a FUSE mount may lie on one.
     */
    private static final Set<String> SAFE =
            Set.of("ext2", "ext3", "ext4", "xfs", "btrfs", "zfs", "f2fs", "ufs", "apfs", "ntfs", "refs");
    /** Before it reports a refusal, the JDK collects garbage and sleeps. So one is repeated from memory this long. */
    private static final long REFUSAL_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final AtomicInteger MAPPINGS = new AtomicInteger();

    /** The size of the last refusal and its time, unless a mapping has been freed since. */
    private static volatile long refusedBytes = Long.MAX_VALUE;
    private static volatile long refusedAt;

    private SparseFiles() {}

    /** Fills a block with a private mapping of the start of a file. The mapping outlives the channel. */
    interface Mapper {
        void map(FileChannel file, Block block, long bytes) throws IOException;
    }

    /** Loads what a first mapping needs. A class whose loading overflows the stack would be lost for good. */
    static void preload() {
        Preload.classes(Attempt.class);
    }

    /** Returns whether the mapper has filled the block, or throws {@link OutOfMemoryError} if the system refused. */
    static boolean map(Block block, long bytes, Mapper mapper) {
        if (bytes >= refusedBytes && System.nanoTime() - refusedAt < REFUSAL_NANOS) {
            throw new OutOfMemoryError("a mapping of this size has just been refused");
        }
        Attempt attempt = new Attempt(block, bytes, mapper);
        if (MAPPINGS.get() < MOST_MAPPINGS) {
            runApart(attempt);
        }
        if (block.bytes != 0) {
            block.mapped = true;
            MAPPINGS.incrementAndGet();
        } else if (attempt.refusal != null) {
            refusedAt = System.nanoTime();
            refusedBytes = bytes;
            throw attempt.refusal;
        }
        return block.mapped;
    }

    static void countUnmapped() {
        MAPPINGS.decrementAndGet();
        refusedBytes = Long.MAX_VALUE;
    }

    /** An interrupt inside the JDK's call would leak the mapping. So that runs on a thread that no user knows. */
    private static void runApart(Runnable attempt) {
        Thread thread;
        try {
            thread = CleanerThread.startDaemon("steadyheap-mapper", attempt);
        } catch (OutOfMemoryError | SecurityException noThread) {
            return; // The caller has a way without a file.
        }
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static final class Attempt implements Runnable {
        private final Block block;
        private final long bytes;
        private final Mapper mapper;
        private @Nullable OutOfMemoryError refusal;

        Attempt(Block block, long bytes, Mapper mapper) {
            this.block = block;
            this.bytes = bytes;
            this.mapper = mapper;
        }

        @Override
        public void run() {
            try {
                for (String directory : List.of(System.getProperty("java.io.tmpdir", "/tmp"), "/var/tmp")) {
                    if (block.bytes == 0) {
                        mapIn(directory);
                    }
                }
            } catch (OutOfMemoryError e) {
                refusal = e;
            } catch (SecurityException | LinkageError denied) {
                // The caller has a way without a file.
            }
        }

        private void mapIn(String name) {
            try {
                Path directory = Path.of(name);
                if (SAFE.contains(Files.getFileStore(directory).type().toLowerCase(Locale.ROOT))) {
                    String suffix = Long.toHexString(ThreadLocalRandom.current().nextLong());
                    Path path = directory.resolve("steadyheap-" + suffix);
                    try (FileChannel file = FileChannel.open(path, CREATE_NEW, SPARSE, READ, WRITE, DELETE_ON_CLOSE)) {
                        mapper.map(file, block, bytes);
                    }
                }
            } catch (IOException | RuntimeException unusable) {
                // The next directory may do, unless it is the address space that has run out.
                if (unusable.getCause() instanceof OutOfMemoryError shortage) {
                    throw shortage;
                }
            }
        }
    }
}
