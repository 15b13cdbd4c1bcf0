/** Long checks of the heaps and schedulers: random calls against their models, and one fill of any size. */
@NullMarked
package io.steadyheap.bench.soak;

import org.jspecify.annotations.NullMarked;
