package io.steadyheap.internal.memory;

/** The ways to native memory, best first. The first that this JVM allows is chosen once, and prints no warning. */
public enum Backend {
    AGRONA, FOREIGN, UNSAFE, BUFFER;

    public static final Backend CURRENT = choose();

    /** The first JDK with {@code java.lang.foreign}. The next can deny {@code sun.misc.Unsafe}. */
    private static final int FOREIGN_SINCE = 22;

    private static Backend choose() {
        if (agronaWorks()) {
            return AGRONA;
        }
        if (Runtime.version().feature() >= FOREIGN_SINCE) {
            return FOREIGN;
        }
        return SunUnsafe.isAvailable() ? UNSAFE : BUFFER;
    }

    /** Asks the module system, because a failed try would break Agrona's classes for good, for every other user too. */
    private static boolean agronaWorks() {
        try {
            Class<?> api = Class.forName("org.agrona.UnsafeApi", false, Backend.class.getClassLoader());
            return Object.class.getModule().isExported("jdk.internal.misc", api.getModule());
        } catch (ClassNotFoundException beforeAgrona2) {
            return false;
        }
    }
}
