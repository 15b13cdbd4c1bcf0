package io.steadyheap.internal.concurrent;

/** What an {@link Agenda} holds. It keeps its own handle for the agenda, so that removing it needs no search. */
public interface Timed {
    /** Returns when it is due, which stays the same while it is in an agenda. */
    long deadline();

    /** Returns the handle that the agenda gave it, or 0 while it is in none. */
    long handle();

    void handle(long handle);
}
