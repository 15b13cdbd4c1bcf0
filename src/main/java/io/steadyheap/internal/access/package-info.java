/** What stands between a caller and native memory: entries, handles and capacities. Not for users. */
@NullMarked
package io.steadyheap.internal.access;

import org.jspecify.annotations.NullMarked;
