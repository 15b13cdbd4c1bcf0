/** What the classes that run timers on a thread of their own share. Not part of the API. */
@NullMarked
package io.steadyheap.internal.concurrent;

import org.jspecify.annotations.NullMarked;
