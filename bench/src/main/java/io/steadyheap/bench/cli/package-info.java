/** What the subcommands share: errors, durations and progress. */
@NullMarked
package io.steadyheap.bench.cli;

import org.jspecify.annotations.NullMarked;
