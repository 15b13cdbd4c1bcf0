/** What can be measured and what comes of it: workloads, contenders, trials and results. */
@NullMarked
package io.steadyheap.bench.compare.trial;

import org.jspecify.annotations.NullMarked;
