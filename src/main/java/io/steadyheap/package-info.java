/**
 * Off-heap priority queues of {@code long} keys and {@code long} values, after V. Majerech, "Fast Fibonacci heaps
 * with worst case extensions" (2019). {@link io.steadyheap.LongHeap} states the contract that they share.
 *
 * <p>These conventions hold in every package of the library, unless a class says otherwise.
 * <ul>
 *   <li>One thread uses an object at a time, for queries too. With {@code -Dsteadyheap.checked=true}, an overlap gets
 *       an {@link java.lang.IllegalStateException} that names both threads.</li>
 *   <li>No operation allocates a Java object, apart from the exception that refuses a call. Construction, saving,
 *       loading, {@code trim()}, {@code ensureCapacity} and a scheduler's first {@code groups()} may allocate, and so
 *       may growth.</li>
 *   <li>Beyond its initial capacity, a heap or scheduler can <b>pause to grow</b>. One that started with room for at
 *       most 1,024 entries copies them once, into address space for its whole capacity. Where that cannot be had
 *       without committing it, it copies all entries at each doubling. Only with {@link
 *       io.steadyheap.MemoryAccess#FOREIGN} and {@link io.steadyheap.MemoryAccess#BUFFER} does such a move allocate.
 *       If the system refuses the memory, the call throws {@link java.lang.OutOfMemoryError}.</li>
 *   <li>A refused call changes nothing.</li>
 *   <li>A {@link java.lang.StackOverflowError} inside a change of a heap, arena or scheduler leaves it broken. It then
 *       refuses every call but {@code close()} and {@code toString()} with an
 *       {@link java.lang.IllegalStateException}.</li>
 *   <li>Native memory is freed by {@code close()}, or after a garbage collection if the owner forgets. The daemon
 *       thread that sees to that ends once nothing is open.</li>
 *   <li>No JVM flag is needed. From JDK 24 on, Agrona's flag makes calls faster: see
 *       {@link io.steadyheap.MemoryAccess}.</li>
 * </ul>
 */
@NullMarked
package io.steadyheap;

import org.jspecify.annotations.NullMarked;
