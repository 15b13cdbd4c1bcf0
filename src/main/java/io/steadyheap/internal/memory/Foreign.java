package io.steadyheap.internal.memory;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.VarHandle;
import java.nio.channels.FileChannel;

/**
 * The calls of {@code java.lang.foreign} that regions need, with {@code Object} for an arena or a segment. None is a
 * restricted method, so none prints a warning.
 */
final class Foreign {
    private static final Class<?> ARENA = Handles.type("java.lang.foreign.Arena");
    private static final Class<?> SEGMENT = Handles.type("java.lang.foreign.MemorySegment");
    private static final Class<?> LAYOUT = Handles.type("java.lang.foreign.ValueLayout");

    private static final MethodHandle OPEN = erased(ARENA, "ofShared");
    private static final MethodHandle CLOSE = erased(ARENA, "close");
    private static final MethodHandle ALLOCATE = erased(ARENA, "allocate", long.class, long.class);
    private static final MethodHandle ADDRESS = erased(SEGMENT, "address");
    private static final MethodHandle COPY =
            erased(SEGMENT, "copy", SEGMENT, long.class, SEGMENT, long.class, long.class);
    private static final MethodHandle MAP =
            erased(FileChannel.class, "map", FileChannel.MapMode.class, long.class, long.class, ARENA);

    private Foreign() {}

    /** Returns a getter or setter of a segment and an offset. The layout is a constant of {@code ValueLayout}. */
    static MethodHandle accessor(String layout, VarHandle.AccessMode mode) {
        try {
            VarHandle cell = (VarHandle) Handles.method(LAYOUT, "varHandle").invoke(Handles.constant(LAYOUT, layout));
            MethodHandle access = cell.toMethodHandle(mode);
            // Knowing that a segment is native spares the JIT the heap's case, whatever else the process uses.
            Class<?> nativeSegment = Handles.constant(SEGMENT, "NULL").getClass();
            return erased(access.asType(access.type().changeParameterType(0, nativeSegment)));
        } catch (Throwable failure) {
            throw Handles.rethrow(failure);
        }
    }

    /** Opens an arena that any thread may use and close. */
    static Object openArena() {
        try {
            return (Object) OPEN.invokeExact();
        } catch (Throwable failure) {
            throw Handles.rethrow(failure);
        }
    }

    static void close(Object arena) {
        try {
            CLOSE.invokeExact(arena);
        } catch (Throwable failure) {
            throw Handles.rethrow(failure);
        }
    }

    /** Returns a segment that is zeroed, and so committed, throughout. */
    static Object allocate(Object arena, long bytes) {
        try {
            return (Object) ALLOCATE.invokeExact(arena, bytes, (long) Long.BYTES);
        } catch (Throwable failure) {
            throw Handles.rethrow(failure);
        }
    }

    /** Returns a private mapping of the start of a file, which is made as long as that. */
    static Object map(Object arena, FileChannel file, long bytes) throws IOException {
        try {
            return (Object) MAP.invokeExact((Object) file, (Object) FileChannel.MapMode.PRIVATE, 0L, bytes, arena);
        } catch (Throwable failure) {
            throw Handles.<IOException>rethrow(failure);
        }
    }

    static long addressOf(Object segment) {
        try {
            return (long) ADDRESS.invokeExact(segment);
        } catch (Throwable failure) {
            throw Handles.rethrow(failure);
        }
    }

    static void copy(Object source, long from, Object target, long to, long bytes) {
        try {
            COPY.invokeExact(source, from, target, to, bytes);
        } catch (Throwable failure) {
            throw Handles.rethrow(failure);
        }
    }

    private static MethodHandle erased(Class<?> owner, String name, Class<?>... parameters) {
        return erased(Handles.method(owner, name, parameters));
    }

    /** Returns a handle that takes and gives {@code Object} for every class, so that a call need not name one. */
    private static MethodHandle erased(MethodHandle handle) {
        return handle.asType(handle.type().erase());
    }
}
