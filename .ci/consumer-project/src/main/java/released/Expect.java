package released;

/** Ends the program at the first wrong result. */
public final class Expect {
    private Expect() {}

    public static void that(boolean condition) {
        if (!condition) {
            throw new AssertionError();
        }
    }

    /** Compares a value's text. */
    public static void text(String expected, Object actual) {
        if (!expected.equals(String.valueOf(actual))) {
            throw new AssertionError("expected " + expected + " but got " + actual);
        }
    }

    public static void refusal(Class<? extends RuntimeException> type, Runnable call) {
        try {
            call.run();
        } catch (RuntimeException refusal) {
            if (type.isInstance(refusal)) {
                return;
            }
            throw refusal;
        }
        throw new AssertionError("expected " + type);
    }
}
