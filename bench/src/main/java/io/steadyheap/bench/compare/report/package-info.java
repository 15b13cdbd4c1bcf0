/** Turns results into tables, verdicts and charts. */
@NullMarked
package io.steadyheap.bench.compare.report;

import org.jspecify.annotations.NullMarked;
