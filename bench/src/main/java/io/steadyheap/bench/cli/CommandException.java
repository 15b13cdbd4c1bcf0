package io.steadyheap.bench.cli;

/** Ends a command with one line on standard error and exit status 1, without a stack trace. */
public final class CommandException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Takes the line to print, which names the cause. */
    public CommandException(String message) {
        super(message);
    }
}
