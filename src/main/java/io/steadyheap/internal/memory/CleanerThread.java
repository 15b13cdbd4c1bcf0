package io.steadyheap.internal.memory;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.HashSet;
import java.util.Set;

/**
 * The thread that frees the memory of forgotten objects. It runs only while some memory is open, so that it keeps no
 * class loader alive. The thread of a {@link java.lang.ref.Cleaner} would stay until a collection found it unused.
 */
final class CleanerThread {
    static final ReferenceQueue<Region> FORGOTTEN = new ReferenceQueue<>();

    /** The thread stays this long with nothing open, so that short-lived objects do not each start one. */
    private static final long LINGER_MILLIS = 200;
    /** Before this JDK, a thread holds the class loaders of all callers of its constructor. */
    private static final int NO_INHERITED_CONTEXT_SINCE = 24;

    /** The lock of the class guards this and the flags. */
    private static final Set<Reservation> OPEN = new HashSet<>();
    private static boolean running;
    /** Whether the thread waits with no timeout, and so has to be told when nothing is open. */
    private static boolean asleep;

    private CleanerThread() {}

    static synchronized void watch(Reservation reservation) {
        if (!running) {
            startDaemon("steadyheap-cleaner", CleanerThread::run);
            running = true;
        }
        OPEN.add(reservation);
    }

    static synchronized void unwatch(Reservation reservation) {
        if (OPEN.remove(reservation) && OPEN.isEmpty() && asleep) {
            asleep = false;
            reservation.enqueue(); // This fails only if the collector has done it, which wakes the thread too.
        }
    }

    /** Starts a thread that takes nothing over from the calling one, which may be another application's. */
    @SuppressWarnings("removal")
    static Thread startDaemon(String name, Runnable work) {
        Thread thread = Runtime.version().feature() < NO_INHERITED_CONTEXT_SINCE
                ? AccessController.doPrivileged((PrivilegedAction<Thread>) () -> newThread(name, work))
                : newThread(name, work);
        thread.start();
        return thread;
    }

    private static Thread newThread(String name, Runnable work) {
        ThreadGroup root = Thread.currentThread().getThreadGroup();
        while (root.getParent() != null) {
            root = root.getParent();
        }
        Thread thread = new Thread(root, work, name, 0, false);
        thread.setDaemon(true);
        thread.setContextClassLoader(null);
        return thread;
    }

    private static void run() {
        while (true) {
            try {
                Reference<?> next = FORGOTTEN.remove(LINGER_MILLIS);
                if (next == null) {
                    if (!staysAwaitingMore()) {
                        return;
                    }
                    next = FORGOTTEN.remove();
                }
                ((Reservation) next).free();
            } catch (InterruptedException | OutOfMemoryError passing) {
                // Forgotten memory has to be freed all the same.
            }
        }
    }

    private static synchronized boolean staysAwaitingMore() {
        running = !OPEN.isEmpty();
        asleep = running;
        return running;
    }
}
