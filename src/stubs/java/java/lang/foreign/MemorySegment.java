package java.lang.foreign;

/** A stub of JDK 22's interface, to compile against on JDK 17. It is not in the jar. */
public interface MemorySegment {
    MemorySegment NULL = null;

    static void copy(MemorySegment source, long from, MemorySegment target, long to, long bytes) {
        throw new UnsupportedOperationException();
    }

    long address();
}
