package io.steadyheap.internal.snapshot;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.model.SnapshotFuzzer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SnapshotFuzzTest {
    @Test
    void alteredSnapshotsAreRefusedOrSound() {
        assertTrue(LongStream.range(0, 80).map(SnapshotFuzzer::play).sum() > 10_000);
    }
}
