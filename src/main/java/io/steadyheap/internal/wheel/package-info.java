/** The rules of Agrona's timer wheel, for {@code ExactTimerWheel}. */
@NullMarked
package io.steadyheap.internal.wheel;

import org.jspecify.annotations.NullMarked;
