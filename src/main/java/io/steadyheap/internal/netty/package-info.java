/** The timeouts and the thread behind {@code NettyTimer}. Not part of the API. */
@NullMarked
package io.steadyheap.internal.netty;

import org.jspecify.annotations.NullMarked;
