package io.steadyheap.internal.access;

/** Refuses any use of a closed object, and any change from inside its {@code forEach}. */
public final class Guard {
    public static final int OPEN = 0;
    public static final int CLOSED = -1;

    private final String subject;
    /** How many {@code forEach} calls are running, or {@link #CLOSED}. One field makes each check one comparison. */
    private int state = OPEN;

    /** Guards an object, which errors call {@code subject}. */
    public Guard(String subject) {
        this.subject = subject;
    }

    public static void checkOpen(int state, String subject) {
        if (state == CLOSED) {
            throw refusal(state, subject);
        }
    }

    public void checkOpen() {
        checkOpen(state, subject);
    }

    public static void checkWritable(int state, String subject) {
        if (state != OPEN) {
            throw refusal(state, subject);
        }
    }

    public void checkWritable() {
        checkWritable(state, subject);
    }

    public boolean isClosed() {
        return state == CLOSED;
    }

    /** Starts a {@code forEach}. */
    public void enter() {
        checkOpen();
        state++;
    }

    /** Ends a {@code forEach}. */
    public void exit() {
        state--;
    }

    /** Closes the object and returns whether it was open. */
    public boolean close() {
        if (isClosed()) {
            return false;
        }
        checkWritable();
        state = CLOSED;
        return true;
    }

    private static IllegalStateException refusal(int state, String subject) {
        return new IllegalStateException(subject + (state == CLOSED ? " is closed" : " cannot change inside forEach"));
    }
}
