package io.steadyheap.internal.memory;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;

/** Finds the methods of {@code sun.misc.Unsafe}, which javac does not let a class name without a warning. */
final class SunUnsafe {
    private SunUnsafe() {}

    /** Returns false if the module {@code jdk.unsupported} is absent, or a security manager refuses. */
    static boolean isAvailable() {
        try {
            instance();
            return true;
        } catch (ReflectiveOperationException | SecurityException refusal) {
            return false;
        }
    }

    /** Returns a method that is bound to the one instance. */
    static MethodHandle method(String name, Class<?>... parameters) {
        try {
            Object unsafe = instance();
            return Handles.method(unsafe.getClass(), name, parameters).bindTo(unsafe);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name, e);
        }
    }

    /** Returns a method that takes an address first, as an accessor that ignores its base. */
    static MethodHandle accessor(String name, Class<?>... parameters) {
        return MethodHandles.dropArguments(method(name, parameters), 0, Object.class);
    }

    private static Object instance() throws ReflectiveOperationException {
        Field field = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
        field.setAccessible(true);
        return field.get(null);
    }
}
