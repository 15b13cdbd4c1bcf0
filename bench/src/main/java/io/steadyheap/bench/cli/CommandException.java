package io.steadyheap.bench.cli;

import org.jspecify.annotations.Nullable;

/** Ends a command with one line on standard error and exit status 1, without a stack trace. */
@Shared
public final class CommandException extends RuntimeException {
    /** What to say when the input outgrows the JVM. */
    public static final String OUT_OF_MEMORY = "not enough memory; give the JVM more, as in JAVA_OPTS=-Xmx4g";

    private static final long serialVersionUID = 1L;

    /** Takes the line to print, which names the cause. */
    public CommandException(String message) {
        super(oneLine(message));
    }

    /** Replaces the control characters, which a message may have picked up from a file or an argument. */
    public static String oneLine(@Nullable String message) {
        return String.valueOf(message).replace('\t', ' ').replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
    }
}
