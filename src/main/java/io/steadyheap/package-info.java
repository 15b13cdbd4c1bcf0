/**
 * Off-heap priority queues of {@code long} keys and {@code long} values, after V. Majerech, "Fast Fibonacci heaps
 * with worst case extensions" (2019). {@link io.steadyheap.LongHeap} states the contract that they share.
 *
 * <p>These conventions hold in every package of the library, unless a class says otherwise.
 * <ul>
 *   <li>One thread uses an object at a time, for queries too.</li>
 *   <li>No operation allocates a Java object, apart from the exception that refuses a call.</li>
 *   <li>A refused call changes nothing.</li>
 *   <li>A {@link java.lang.StackOverflowError} inside a change of a heap, arena or scheduler leaves it broken. It then
 *       refuses every call but {@code close()} with an {@link java.lang.IllegalStateException}.</li>
 *   <li>Native memory is freed by {@code close()}, or by a {@link java.lang.ref.Cleaner} if the owner forgets.</li>
 *   <li>The JVM needs Agrona's flag, {@code --add-opens java.base/jdk.internal.misc=ALL-UNNAMED}, or
 *       {@code =org.agrona} on the module path.</li>
 * </ul>
 */
@NullMarked
package io.steadyheap;

import org.jspecify.annotations.NullMarked;
