/** Keeps the timers of a scheduler in firing order. Not for users. */
@NullMarked
package io.steadyheap.internal.queue;

import org.jspecify.annotations.NullMarked;
