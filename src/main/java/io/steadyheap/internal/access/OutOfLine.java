package io.steadyheap.internal.access;

/**
 * The JIT does not inline the static methods of a subclass. None is ever made or thrown: it extends {@link Throwable}
 * because C2 does not inline the methods of such a class, and Java has no annotation for that.
 *
 * <p>C2 inlines greedily, up to a depth and a size for each compiled method. Without these barriers, work that most
 * calls skip uses up both limits of the user's loop, and the common path becomes calls.
 */
@SuppressWarnings("serial")
public abstract class OutOfLine extends Throwable {
    protected OutOfLine() {}
}
