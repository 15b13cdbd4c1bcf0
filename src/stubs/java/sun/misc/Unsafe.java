package sun.misc;

/** A stub to compile against, since javac warns of each use of the JDK's class. It is not in the jar. */
public final class Unsafe {
    public native long allocateMemory(long bytes);

    public native long reallocateMemory(long address, long bytes);

    public native void freeMemory(long address);

    public native void setMemory(long address, long bytes, byte value);

    public native void copyMemory(long from, long to, long bytes);

    public native long getLong(long address);

    public native void putLong(long address, long value);

    public native int getInt(long address);

    public native void putInt(long address, int value);
}
