package io.steadyheap.bench.input;

import java.nio.file.Path;
import java.util.Locale;

/** Tells a file's format from its name. */
public final class FileNames {
    private FileNames() {}

    /** Returns whether the name ends in a lower-case extension such as ".gr", in any case and before any ".gz". */
    public static boolean hasExtension(Path file, String extension) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return name.endsWith(extension) || name.endsWith(extension + ".gz");
    }
}
