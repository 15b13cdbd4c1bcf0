package io.steadyheap.internal.memory;

/**
 * Refuses any use of an object that is closed or broken, and any change from inside its {@code forEach}.
 *
 * <p>Any Java call can throw {@link StackOverflowError}, and links that are left half written lead to wild addresses.
 * So each change, once its arguments have passed, runs between {@link #beginChange} and {@link #endChange}. One that
 * never reaches its end leaves the object broken, and then it can only be closed.
 *
 * <p>In checked mode it also refuses a thread while another is in a call. For that, each change follows a check in the
 * same public call.
 */
public class Guard implements AutoCloseable {
    /** Whether the JVM runs in checked mode. */
    public static final boolean CHECKED = Boolean.getBoolean("steadyheap.checked");
    public static final int OPEN = 0;
    public static final int CLOSED = -1;
    private static final int CHANGING = -2;

    /** Stands in outside checked mode, where nothing calls it. */
    private static final ThreadCheck UNUSED = new ThreadCheck("");

    private final String subject;
    private final ThreadCheck threads;
    /** How many {@code forEach} calls are running, or a negative state. One field makes each check one comparison. */
    private int state = OPEN;

    /** Guards an object, which errors call {@code subject}. */
    public Guard(String subject) {
        this.subject = subject;
        this.threads = CHECKED ? new ThreadCheck(subject) : UNUSED;
    }

    public static void checkOpen(int state, String subject) {
        if (state < OPEN) {
            throw refusal(state, subject);
        }
    }

    public final void checkOpen() {
        if (CHECKED) {
            threads.takeOver();
        }
        if (state < OPEN) {
            throw refusal();
        }
    }

    public static void checkWritable(int state, String subject) {
        if (state != OPEN) {
            throw refusal(state, subject);
        }
    }

    public final void checkWritable() {
        if (!isWritable()) {
            throw refusal();
        }
    }

    public final boolean isOpen() {
        return state >= OPEN;
    }

    public final boolean isWritable() {
        if (CHECKED) {
            threads.takeOver();
        }
        return state == OPEN;
    }

    /** Returns the word for an object that is not open. */
    public final String condition() {
        return state == CLOSED ? "closed" : "broken";
    }

    /** Starts a change of an object that is writable. */
    public final void beginChange() {
        if (CHECKED) {
            threads.beginChange();
        }
        state = CHANGING;
    }

    public final void endChange() {
        state = OPEN;
        if (CHECKED) {
            threads.endChange();
        }
    }

    /**
     * Starts a change that no query can see, so a callback may cause it too. Returns what its end needs. If it is cut
     * short, the state counts the callbacks below {@link #CHANGING}, since none of them may close the object.
     */
    public final int beginRearranging() {
        int callbacks = state;
        beginChange();
        state = CHANGING - callbacks;
        return callbacks;
    }

    public final void endRearranging(int callbacks) {
        state = callbacks;
        if (CHECKED) {
            threads.endChange();
        }
    }

    /** Starts a call, such as a poll, that runs the application's code between its changes. It follows a check. */
    public final void beginCall() {
        if (CHECKED) {
            threads.beginCall();
        }
    }

    /** Ends that call, from a {@code finally} block. */
    public final void endCall() {
        if (CHECKED) {
            threads.endCall();
        }
    }

    /** Starts a {@code forEach}. */
    public final void enter() {
        checkOpen();
        beginCall();
        state++;
    }

    /** Ends a {@code forEach}. */
    public final void exit() {
        state += state > OPEN ? -1 : 1;
        endCall();
    }

    /** Lets the callback of the only running {@code forEach} make a change, until {@link #forbidChanges}. */
    public final void allowChanges() {
        checkOpen();
        checkWritable(state - 1, subject);
        state = OPEN;
    }

    /** Undoes {@link #allowChanges}, from a {@code finally} block. */
    public final void forbidChanges() {
        state += state >= OPEN ? 1 : -1;
    }

    /** Closes the object, unless a {@code forEach} is running. */
    @Override
    public void close() {
        if (state == CLOSED) {
            return;
        }
        if (CHECKED) {
            threads.takeOver();
        }
        if (state > OPEN || state < CHANGING) {
            throw refusal();
        }
        beginChange();
        state = CLOSED;
        if (CHECKED) {
            threads.endClosing();
        }
    }

    /** Returns the error for an object that is not writable. */
    protected final IllegalStateException refusal() {
        if (CHECKED && state != CLOSED) {
            threads.confirm();
        }
        return refusal(state, subject);
    }

    private static IllegalStateException refusal(int state, String subject) {
        return new IllegalStateException(subject + switch (Math.max(state, CHANGING)) {
            case CLOSED -> " is closed";
            case CHANGING -> " is broken: an error such as StackOverflowError cut a change short,"
                    + " or another thread is changing it";
            default -> " cannot change inside forEach, a filter or writeTo";
        });
    }
}
