/** The program behind {@code bench/run}. Each subcommand has a package of its own. */
@NullMarked
package io.steadyheap.bench;

import org.jspecify.annotations.NullMarked;
