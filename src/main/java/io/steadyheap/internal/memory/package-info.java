/**
 * Native memory as columns of primitives. Not for users.
 *
 * <p>All address arithmetic lives here. Callers pass indices that they have already checked, and the columns trust
 * them, unless the JVM runs with {@code -Dsteadyheap.checked=true}.
 */
@NullMarked
package io.steadyheap.internal.memory;

import org.jspecify.annotations.NullMarked;
