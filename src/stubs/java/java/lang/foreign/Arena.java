package java.lang.foreign;

/** A stub of JDK 22's interface, to compile against on JDK 17. It is not in the jar. */
public interface Arena {
    static Arena ofShared() {
        throw new UnsupportedOperationException();
    }

    MemorySegment allocate(long bytes, long alignment);

    void close();
}
