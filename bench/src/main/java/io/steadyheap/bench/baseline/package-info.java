/** What an expert would write by hand: the heap to measure the library against, and payloads for Agrona's wheel. */
@NullMarked
package io.steadyheap.bench.baseline;

import org.jspecify.annotations.NullMarked;
