package io.steadyheap.internal.memory;

import org.agrona.UnsafeApi;

/** Checks for the JVM flag that Agrona needs. */
public final class JvmFlag {
    private JvmFlag() {}

    /**
     * Throws {@link IllegalStateException} if the flag is missing. It asks the module system, because a failed try
     * would break Agrona's classes for good and leave later callers with a bare {@code NoClassDefFoundError}.
     */
    public static void require() {
        Module agrona = UnsafeApi.class.getModule();
        if (!Object.class.getModule().isExported("jdk.internal.misc", agrona)) {
            throw new IllegalStateException("Agrona cannot reach native memory: start the JVM with --add-opens "
                    + "java.base/jdk.internal.misc=" + (agrona.isNamed() ? agrona.getName() : "ALL-UNNAMED")
                    + " (the flag ends in =ALL-UNNAMED on the class path and in =org.agrona on the module path)");
        }
    }
}
