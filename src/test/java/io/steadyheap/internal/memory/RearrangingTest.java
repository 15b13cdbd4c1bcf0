package io.steadyheap.internal.memory;

import static io.steadyheap.model.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** A change that a callback causes by a query, as when a filter calls {@code forEach}. */
class RearrangingTest {
    private final Guard guard = new Guard("scheduler");

    @Test
    void oneThatEndsLeavesTheCallbackLockedOut() {
        guard.enter();
        guard.endRearranging(guard.beginRearranging());
        guard.checkOpen();
        refusal(IllegalStateException.class, "cannot change", guard::checkWritable);
        guard.exit();
        guard.checkWritable();
    }

    @Test
    void oneThatIsCutShortBreaksTheObjectWhichClosesOnceTheCallbacksHaveReturned() {
        guard.enter();
        guard.enter();
        guard.beginRearranging();
        for (int callbacks = 2; callbacks > 0; callbacks--) {
            refusal(IllegalStateException.class, "broken", guard::close);
            guard.exit();
            refusal(IllegalStateException.class, "broken", guard::checkOpen);
        }
        guard.close();
        assertEquals("closed", guard.condition());
    }
}
