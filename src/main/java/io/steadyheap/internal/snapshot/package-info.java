/** The stored format, which docs/snapshots.md specifies. Not for users. */
@NullMarked
package io.steadyheap.internal.snapshot;

import org.jspecify.annotations.NullMarked;
