package io.steadyheap.internal;

import java.lang.reflect.Field;

/** Reads the private fields that white-box tests need, so that the library need not expose them. */
public final class Fields {
    private Fields() {}

    /** Returns a field that the object's class or a superclass declares. */
    public static <T> T read(Object owner, String name, Class<T> type) {
        for (Class<?> declarer = owner.getClass(); declarer != null; declarer = declarer.getSuperclass()) {
            for (Field field : declarer.getDeclaredFields()) {
                if (field.getName().equals(name)) {
                    return type.cast(valueOf(field, owner));
                }
            }
        }
        throw new AssertionError(owner.getClass() + " has no field " + name);
    }

    /** Returns an int constant of a class, named from {@code io.steadyheap} down. */
    public static int constant(String className, String name) {
        try {
            return (Integer) valueOf(Class.forName("io.steadyheap." + className).getDeclaredField(name), null);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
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
