package io.steadyheap.concurrent;

import static java.util.concurrent.TimeUnit.DAYS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.Threads;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

/** An interrupt closes the channel that its thread is blocked on, and so runs the user's code in the caller. */
class InterruptContractTest extends ExecutorContract {
    @Test
    void theCloseThatACancelCausesMayCallTheExecutor() throws Exception {
        Future<?> other = executor.schedule(NOTHING, 1, DAYS);
        Future<?> reader = blockInAChannel(() -> other.cancel(false));

        assertTrue(reader.cancel(true) && other.isCancelled());
        assertEquals(false, executor.submit(Thread::interrupted).get());
    }

    @Test
    void theCloseThatShutdownNowCausesMayCallTheExecutor() throws Exception {
        Future<?> other = executor.schedule(NOTHING, 1, DAYS);
        blockInAChannel(() -> other.cancel(false));

        executor.shutdownNow();
        awaitTermination();
        assertTrue(other.isCancelled());
    }

    @Test
    void aSlowCloseHoldsUpNoOtherCaller() {
        Semaphore closing = new Semaphore(0);
        Future<?> reader = blockInAChannel(closing::acquireUninterruptibly);

        Threads.inParallel(2, number -> {
            if (number == 0) {
                assertTrue(reader.cancel(true));
                return;
            }
            Threads.await("the close begins", closing::hasQueuedThreads);
            assertTrue(executor.schedule(NOTHING, 1, DAYS).cancel(false));
            assertEquals(0, pendingTasks());
            closing.release();
        });
    }

    @Test
    void aCloseThatThrowsLeavesTheFutureCancelledAndTheExecutorWhole() throws Exception {
        Future<?> reader = blockInAChannel(() -> {
            gate.release();
            throw new IllegalStateException("from close");
        });

        assertThrows(IllegalStateException.class, () -> reader.cancel(true));
        assertTrue(reader.isCancelled());
        assertEquals(false, executor.submit(Thread::interrupted).get());
    }

    private Future<?> blockInAChannel(Runnable onClose) {
        InputStream in = new InputStream() {
            @Override
            public int read() {
                gate.acquireUninterruptibly();
                return -1;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
                return read();
            }

            @Override
            public void close() {
                onClose.run();
                gate.release();
            }
        };
        Future<?> reader = executor.submit(() -> Channels.newChannel(in).read(ByteBuffer.allocate(1)));
        awaitBlocked();
        return reader;
    }
}
