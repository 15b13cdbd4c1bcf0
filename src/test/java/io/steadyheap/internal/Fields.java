package io.steadyheap.internal;

import java.lang.reflect.Field;

/** Reaches the private fields that white-box tests need, so that the library need not expose them. */
public final class Fields {
    private Fields() {}

    /** Returns a field that the object's class or a superclass declares. */
    public static <T> T read(Object owner, String name, Class<T> type) {
        return type.cast(valueOf(find(owner, name), owner));
    }

    /** Replaces a field that the object's class or a superclass declares, even a final one. */
    public static void write(Object owner, String name, Object value) {
        try {
            Field field = find(owner, name);
            field.setAccessible(true);
            field.set(owner, value);
        } catch (IllegalAccessException e) {
            throw new AssertionError(e);
        }
    }

    /** Returns an int constant of a class, named from {@code io.steadyheap} down. */
    public static int constant(String className, String name) {
        try {
            return (Integer) valueOf(Class.forName("io.steadyheap." + className).getDeclaredField(name), null);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    private static Field find(Object owner, String name) {
        for (Class<?> declarer = owner.getClass(); declarer != null; declarer = declarer.getSuperclass()) {
            for (Field field : declarer.getDeclaredFields()) {
                if (field.getName().equals(name)) {
                    return field;
                }
            }
        }
        throw new AssertionError(owner.getClass() + " has no field " + name);
    }

    private static Object valueOf(Field field, Object owner) {
        try {
            field.setAccessible(true);
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new AssertionError(e);
        }
    }
}
