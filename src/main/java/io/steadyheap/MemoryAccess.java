package io.steadyheap;

import io.steadyheap.internal.memory.Way;
import java.util.Arrays;

/**
 * The ways in which the library reaches native memory. It takes the first that works without a warning, once, in the
 * order {@link #AGRONA}, {@link #UNSAFE}, {@link #FOREIGN}, {@link #BUFFER}. Every class works with each. Later
 * versions may add constants.
 */
public enum MemoryAccess {
    /**
     * Agrona's {@code UnsafeApi}. It needs Agrona 2 and the JVM flag
     * {@code --add-opens java.base/jdk.internal.misc=ALL-UNNAMED}, which on the module path ends in
     * {@code =org.agrona}.
     */
    AGRONA,
    /** The segments of {@code java.lang.foreign}, from JDK 22 on. Their checks make every call slower. */
    FOREIGN,
    /**
     * {@code sun.misc.Unsafe}, up to JDK 23, and later with {@code --sun-misc-unsafe-memory-access=allow}. A modular
     * application has to require {@code jdk.unsupported}.
     */
    UNSAFE,
    /** Direct byte buffers. They are the slowest, and give their memory back only after a garbage collection. */
    BUFFER;

    /** {@return the way that this JVM uses, in O(1)} */
    public static MemoryAccess current() {
        // Not valueOf, which needs reflection that a shrinker can break.
        return Arrays.stream(values()).filter(way -> way.name().equals(Way.CURRENT.name)).findFirst().orElseThrow();
    }
}
