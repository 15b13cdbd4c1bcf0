package io.steadyheap.internal.memory;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Reserves memory without committing it, where the JDK's allocators would zero it all: as a private mapping of an
 * empty temporary file. The file is deleted at once and never written, so a disk that fills up harms no mapping.
 */
final class SparseFiles {
    /** These take room for each page that is touched, even of a private mapping, and fault when they have none. */
    private static final Set<String> IN_MEMORY = Set.of("tmpfs", "devtmpfs", "ramfs", "rootfs", "hugetlbfs");
    private static final long LONGEST = 1L << 32;
    private static final List<Path> DIRECTORIES = directories();

    private SparseFiles() {}

    /** Maps the first bytes of a file privately. The mapping outlives the channel. */
    interface Mapper {
        Object map(FileChannel file) throws IOException;
    }

    /** Returns a mapping, or null if no directory or no address space can be had. */
    static @Nullable Object map(Mapper mapper) {
        for (Path directory : DIRECTORIES) {
            try {
                return mapIn(directory, mapper);
            } catch (IOException | SecurityException refusal) {
                // The next directory may do, and the caller has a way without any.
            }
        }
        return null;
    }

    /** Tries whether a file can be made as long as the longest column. Unlike a mapping, that leaves nothing behind. */
    static boolean areAvailable() {
        return map(file -> file.write(ByteBuffer.allocate(1), LONGEST)) != null;
    }

    /** An interrupt closes a channel, so it is held back until the mapping is made. */
    private static Object mapIn(Path directory, Mapper mapper) throws IOException {
        boolean interrupted = false;
        try {
            while (true) {
                interrupted |= Thread.interrupted();
                Path path = directory.resolve("steadyheap-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
                try (FileChannel file = FileChannel.open(path, CREATE_NEW, SPARSE, READ, WRITE, DELETE_ON_CLOSE)) {
                    return mapper.map(file);
                } catch (ClosedByInterruptException meanwhile) {
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static List<Path> directories() {
        List<Path> directories = new ArrayList<>();
        for (String name : List.of(System.getProperty("java.io.tmpdir", "/tmp"), "/var/tmp")) {
            try {
                Path directory = Path.of(name);
                if (!IN_MEMORY.contains(Files.getFileStore(directory).type())) {
                    directories.add(directory);
                }
            } catch (IOException | InvalidPathException | SecurityException unusable) {
                // A directory of an unknown kind is not used.
            }
        }
        return directories;
    }
}
