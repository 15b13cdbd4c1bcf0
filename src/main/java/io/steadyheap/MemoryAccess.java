package io.steadyheap;

import io.steadyheap.internal.memory.Backend;

/**
 * The ways in which the library reaches native memory. It takes the first of these that the JVM allows, once, and
 * every class works with each. Later versions may add constants.
 */
public enum MemoryAccess {
    /**
     * Agrona's buffers. It needs Agrona 2 and the JVM flag {@code --add-opens java.base/jdk.internal.misc=ALL-UNNAMED},
     * which on the module path ends in {@code =org.agrona}.
     */
    AGRONA,
    /** The segments of {@code java.lang.foreign}, from JDK 22 on. Their checks make every call slower. */
    FOREIGN,
    /** {@code sun.misc.Unsafe}, up to JDK 21. A modular application has to require {@code jdk.unsupported}. */
    UNSAFE,
    /** Direct byte buffers. They are the slowest, and give their memory back only after a garbage collection. */
    BUFFER;

    /** {@return the way that this JVM uses, in O(1)} */
    public static MemoryAccess current() {
        return valueOf(Backend.CURRENT.name());
    }
}
