/** What comes of a trial, and whose results are set against whose. */
@NullMarked
package io.steadyheap.bench.compare.result;

import org.jspecify.annotations.NullMarked;
