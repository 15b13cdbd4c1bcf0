package io.steadyheap.model;

/** Assertions that build no message until they fail. */
public final class Expect {
    private Expect() {}

    /** Fails unless a claim holds. */
    public static void that(String claim, boolean holds) {
        if (!holds) {
            throw new AssertionError("expected that " + claim);
        }
    }

    /** Fails unless two numbers are equal. */
    public static void equal(String what, long expected, long actual) {
        if (expected != actual) {
            throw mismatch(what, expected, actual);
        }
    }

    static void equal(String what, boolean expected, boolean actual) {
        if (expected != actual) {
            throw mismatch(what, expected, actual);
        }
    }

    /** Fails unless a call throws exactly that type, with a message that holds the cause. */
    public static void refusal(Class<? extends RuntimeException> type, Object cause, Runnable call) {
        try {
            call.run();
        } catch (RuntimeException e) {
            if (e.getClass() != type || !String.valueOf(e.getMessage()).contains(cause.toString())) {
                throw new AssertionError("expected " + type.getSimpleName() + " naming '" + cause + "', not " + e, e);
            }
            return;
        }
        throw new AssertionError("expected " + type.getSimpleName() + " naming '" + cause + "', but the call returned");
    }

    private static AssertionError mismatch(String what, Object expected, Object actual) {
        return new AssertionError(what + ": expected " + expected + " but was " + actual);
    }
}
