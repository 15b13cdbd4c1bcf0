/**
 * The library's timers behind other libraries' interfaces: Agrona's timer wheel, Aeron Cluster's timer service and
 * Netty's timer. Where such an interface's contract differs from that of {@link io.steadyheap.timer.Scheduler}, the
 * interface's holds.
 *
 * <p>Aeron and Netty are optional dependencies, which only their own adapters load.
 */
@NullMarked
package io.steadyheap.adapter;

import org.jspecify.annotations.NullMarked;
