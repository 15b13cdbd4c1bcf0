package java.lang.foreign;

import java.lang.invoke.VarHandle;

/** A stub of JDK 22's interface, to compile against on JDK 17. It is not in the jar. */
public interface ValueLayout {
    OfLong JAVA_LONG_UNALIGNED = null;
    OfInt JAVA_INT_UNALIGNED = null;

    interface OfLong extends ValueLayout {}

    interface OfInt extends ValueLayout {}

    VarHandle varHandle();
}
