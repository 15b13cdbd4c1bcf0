/** The timer service that {@code AeronTimerServiceSupplier} supplies. */
@NullMarked
package io.steadyheap.internal.aeron;

import org.jspecify.annotations.NullMarked;
