/** The heap that an expert would write by hand, which every benchmark measures the library against. */
@NullMarked
package io.steadyheap.bench.baseline;

import org.jspecify.annotations.NullMarked;
