/**
 * Native memory as columns of primitives. Not for users.
 *
 * <p>A structure is one {@code Region}, and its {@code Layout} places the columns in it. A {@code Way} is how this JVM
 * reaches native memory. All address arithmetic lives here. Callers pass indices that they have already checked, and a
 * region trusts them, unless the JVM runs with {@code -Dsteadyheap.checked=true}.
 */
@NullMarked
package io.steadyheap.internal.memory;

import org.jspecify.annotations.NullMarked;
