/** {@code bench/run cluster}: the timer service in a real Aeron Cluster of three nodes on 127.0.0.1. */
@NullMarked
package io.steadyheap.bench.cluster;

import org.jspecify.annotations.NullMarked;
