package io.steadyheap.internal.memory;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/** Reaches the JDK's classes that this library cannot be compiled against. */
final class Handles {
    private Handles() {}

    static Class<?> type(String name) {
        try {
            return Class.forName(name);
        } catch (ClassNotFoundException e) {
            throw new LinkageError(name, e);
        }
    }

    static Object constant(Class<?> owner, String name) {
        try {
            return owner.getField(name).get(null);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name, e);
        }
    }

    /** Finds a method, static or not, that is public or of this package. */
    static MethodHandle method(Class<?> owner, String name, Class<?>... parameters) {
        try {
            return MethodHandles.lookup().unreflect(owner.getDeclaredMethod(name, parameters));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name, e);
        }
    }

    /** Lets what a handle threw go on as it is. The result is only there to be thrown, for the compiler's sake. */
    @SuppressWarnings("unchecked")
    static <T extends Throwable> RuntimeException rethrow(Throwable failure) throws T {
        throw (T) failure;
    }
}
