package io.steadyheap.internal.memory;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.VarHandle.AccessMode;
import org.jspecify.annotations.Nullable;

/**
 * The accessors of every backend but Agrona's. Each takes a region's base and an address. They are constants, so the
 * JIT compiles each to the code of the one backend.
 */
final class Flagless {
    static final MethodHandle GET_LONG = getter("getLong", "JAVA_LONG_UNALIGNED");
    static final MethodHandle PUT_LONG = setter("putLong", "JAVA_LONG_UNALIGNED", long.class);
    static final MethodHandle GET_INT = getter("getInt", "JAVA_INT_UNALIGNED");
    static final MethodHandle PUT_INT = setter("putInt", "JAVA_INT_UNALIGNED", int.class);

    private Flagless() {}

    static void clearInt(@Nullable Object base, long address) {
        try {
            PUT_INT.invokeExact(base, address, 0);
        } catch (Throwable failure) {
            throw Handles.rethrow(failure);
        }
    }

    private static MethodHandle getter(String name, String layout) {
        return switch (Backend.CURRENT) {
            case FOREIGN -> Foreign.accessor(layout, AccessMode.GET);
            case UNSAFE -> SunUnsafe.accessor(name, long.class);
            default -> Handles.method(BufferRegion.class, name, Object.class, long.class);
        };
    }

    private static MethodHandle setter(String name, String layout, Class<?> value) {
        return switch (Backend.CURRENT) {
            case FOREIGN -> Foreign.accessor(layout, AccessMode.SET);
            case UNSAFE -> SunUnsafe.accessor(name, long.class, value);
            default -> Handles.method(BufferRegion.class, name, Object.class, long.class, value);
        };
    }
}
