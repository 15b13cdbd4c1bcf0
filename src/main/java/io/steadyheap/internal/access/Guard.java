package io.steadyheap.internal.access;

/** Refuses any use of a closed object, and any change from inside its {@code forEach}. */
public final class Guard {
    private static final int CLOSED = -1;

    private final String subject;
    /** How many {@code forEach} calls are running, or {@link #CLOSED}. One field makes each check one comparison. */
    private int state;

    /** Guards an object, which errors call {@code subject}. */
    public Guard(String subject) {
        this.subject = subject;
    }

    public void checkOpen() {
        if (state == CLOSED) {
            throw refusal();
        }
    }

    public void checkWritable() {
        if (state != 0) {
            throw refusal();
        }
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

    private IllegalStateException refusal() {
        return new IllegalStateException(subject + (isClosed() ? " is closed" : " cannot change inside forEach"));
    }
}
