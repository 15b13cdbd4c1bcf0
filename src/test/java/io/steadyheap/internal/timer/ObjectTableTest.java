package io.steadyheap.internal.timer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.steadyheap.internal.Fields;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObjectTableTest {
    @ParameterizedTest
    @CsvSource({"1, 1", "1024, 1", "1025, 2", "3072, 3"})
    void aTrimKeepsJustTheChunksBelowItsLimit(int limit, int chunks) {
        ObjectTable<String> table = new ObjectTable<>(3_072);
        table.set(limit - 1, "kept");
        table.trim(limit);
        assertEquals("kept", table.get(limit - 1));
        assertEquals(chunks,
                Arrays.stream(Fields.read(table, "chunks", Object[][].class)).filter(held -> held.length > 0).count());
    }
}
