/** Turns results into tables, verdicts and the chart. */
@NullMarked
package io.steadyheap.bench.compare.report;

import org.jspecify.annotations.NullMarked;
