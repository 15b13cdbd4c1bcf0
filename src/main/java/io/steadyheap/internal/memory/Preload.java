package io.steadyheap.internal.memory;

/** Loads classes at construction that an operation would otherwise load on its first use, with garbage and a stall. */
public final class Preload {
    private Preload() {}

    /** Links and initialises each class. */
    public static void classes(Class<?>... types) {
        for (Class<?> type : types) {
            try {
                Class.forName(type.getName(), true, type.getClassLoader());
            } catch (ClassNotFoundException e) {
                throw new LinkageError(type.getName(), e);
            }
        }
    }
}
