package second;

import io.steadyheap.adapter.NettyTimer;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import released.Expect;

/** The part of {@link Program} that needs Netty. */
public final class NettyProgram {
    private NettyProgram() {}

    public static void main(String[] args) throws Exception {
        CountDownLatch steps = new CountDownLatch(2);
        NettyTimer timer = new NettyTimer(Thread::new, 10, task -> {
            steps.countDown();
            task.run();
        });
        try {
            timer.newTimeout(timeout -> steps.countDown(), 1, TimeUnit.MILLISECONDS);
            Expect.that(steps.await(1, TimeUnit.MINUTES));
        } finally {
            timer.stop();
        }
        released.NettyProgram.main(args);
    }
}
