/** The quick way to time things: lanes that take short turns in one JVM, each in a class loader of its own. */
@NullMarked
package io.steadyheap.bench.race;

import org.jspecify.annotations.NullMarked;
