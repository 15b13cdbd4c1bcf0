package io.steadyheap.testing;

import org.junit.jupiter.api.function.Executable;

/** Makes a call a chosen number of frames from the end of the stack. */
public final class StackEnd {
    /** Only interpreted code has a frame for each call, so that the stack can end at any of them. */
    public static final String[] FLAGS = {"-Xss256k", "-XX:TieredStopAtLevel=1",
        "-XX:CompileCommand=exclude,io.steadyheap.*::*", "-XX:MaxJavaStackTraceDepth=16"};

    private final Executable call;
    private int framesLeft;
    private Throwable failure;

    private StackEnd(int margin, Executable call) {
        this.framesLeft = margin;
        this.call = call;
    }

    /** Returns false if the stack overflowed, and fails on any other error. */
    public static boolean completes(int margin, Executable call) {
        StackEnd end = new StackEnd(margin, call);
        end.descend();
        Throwable cause = end.failure;
        while (cause != null && !(cause instanceof StackOverflowError)) {
            cause = cause.getCause();
            if (cause == null) {
                throw new AssertionError("at a margin of " + margin, end.failure);
            }
        }
        return end.failure == null;
    }

    private void descend() {
        try {
            descend();
        } catch (StackOverflowError expected) {
            // This frame is the deepest.
        }
        if (framesLeft-- == 0) {
            try {
                call.execute();
            } catch (Throwable cutShort) {
                failure = cutShort;
            }
        }
    }
}
