package io.steadyheap.internal.timer;

/**
 * Passes a timer on to a callback of any type. The callback is an argument, since a lambda that captured it would be
 * allocated in every call.
 *
 * @param <C> the callback's type
 */
@FunctionalInterface
public interface Relay<C> {
    /** Returns the callback's answer. A visit has no use for it. */
    boolean pass(C callback, long handle, long deadline, long value);
}
