package io.steadyheap.internal.memory;

import org.jspecify.annotations.Nullable;

/**
 * Checked mode's watch on which thread uses an object. Any thread may take the object over between two calls, but not
 * while another is inside a change, a poll or a {@code forEach}.
 */
final class ThreadCheck {
    private final String subject;
    /** The thread that began the latest call. */
    private @Nullable Thread user;
    private boolean changing;
    private boolean closed;
    /** How many of the user's calls are running code of the application. */
    private int calls;

    ThreadCheck(String subject) {
        this.subject = subject;
    }

    /** Makes the calling thread the user. A thread that died in a call, of an error, stands in nobody's way. */
    synchronized void takeOver() {
        if (user != null && !user.equals(Thread.currentThread())) {
            if ((changing || calls > 0) && user.isAlive()) {
                throw clash(user);
            }
            changing = false;
            calls = 0;
        }
        user = Thread.currentThread();
    }

    /** Throws if another thread has taken over since this one did, which makes all that this call has read stale. */
    synchronized void confirm() {
        if (user != null && !user.equals(Thread.currentThread())) {
            throw clash(user);
        }
        if (closed) {
            throw new IllegalStateException(subject + " is closed");
        }
        user = Thread.currentThread();
    }

    synchronized void beginChange() {
        confirm();
        changing = true;
    }

    synchronized void endChange() {
        changing = false;
    }

    /** Lets go of the thread that closes, unless it does so in a handler and the poll has yet to end. */
    synchronized void endClosing() {
        changing = false;
        closed = true;
        if (calls == 0) {
            user = null;
        }
    }

    synchronized void beginCall() {
        confirm();
        calls++;
    }

    synchronized void endCall() {
        calls--;
    }

    private IllegalStateException clash(Thread other) {
        return new IllegalStateException(subject + " is used by two threads at once: '"
                + Thread.currentThread().getName() + "' and '" + other.getName() + "'");
    }
}
