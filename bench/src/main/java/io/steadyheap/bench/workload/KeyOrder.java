package io.steadyheap.bench.workload;

import io.steadyheap.bench.cli.Shared;
import io.steadyheap.bench.contender.Names;

/** How the keys of a heap workload follow each other. */
@Shared
public enum KeyOrder {
    /** The workload's own distribution. */
    DEFAULT,
    /** Each new key is the largest, and a decrease is by one. */
    SORTED,
    /** Each new or decreased key is the smallest. */
    REVERSED,
    /** All keys are the same. */
    EQUAL;

    @Override
    public String toString() {
        return Names.of(this);
    }
}
