/** The stored format, which docs/internals/snapshot-format.md specifies. Not for users. */
@NullMarked
package io.steadyheap.internal.snapshot;

import org.jspecify.annotations.NullMarked;
