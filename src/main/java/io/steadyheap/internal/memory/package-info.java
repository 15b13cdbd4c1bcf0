/**
 * Native memory as columns of primitives. Not for users.
 *
 * <p>All address arithmetic lives here. Callers pass indices that they have already checked, and the columns trust
 * them, unless the JVM runs with {@code -Dsteadyheap.checked=true}.
 *
 * <p>A {@code NativeMemory} hands out columns, and each column lies in a {@code Region}. The {@code Backend} decides
 * which kind of region that is, and whether the accessors call Agrona or the method handles of {@code Flagless}.
 */
@NullMarked
package io.steadyheap.internal.memory;

import org.jspecify.annotations.NullMarked;
