package io.steadyheap.internal.access;

/**
 * C2 does not inline a static method of a subclass, unless the method being compiled calls it directly. None is ever
 * made or thrown: it extends {@link Throwable} because C2 treats such a class so, and Java has no annotation for that.
 *
 * <p>C2 inlines up to 15 levels and 18,000 nodes, and one access to a segment takes ten levels and about 900 nodes.
 * Beyond either limit every access becomes a call. With segments, this class makes order flow take 0.55 of the time,
 * and random timeouts 0.65. With addresses it gains up to 12% on those, firing and decreases, on JDK 17 and 25.
 */
@SuppressWarnings("serial")
public abstract class OutOfLine extends Throwable {
    protected OutOfLine() {}
}
