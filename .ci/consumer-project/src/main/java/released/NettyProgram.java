package released;

import io.netty.util.Timeout;
import io.steadyheap.adapter.NettyTimer;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/** Stands apart from {@link Program}, which has to run without Netty. */
public final class NettyProgram {
    private NettyProgram() {}

    public static void main(String[] args) {
        use(new NettyTimer());
        use(new NettyTimer(Thread::new));
        NettyTimer bounded = new NettyTimer(Thread::new, 1);
        try {
            bounded.newTimeout(timeout -> {}, 1, TimeUnit.DAYS);
            Expect.that(bounded.pendingTimeouts() == 1);
            Expect.refusal(RejectedExecutionException.class, () -> bounded.newTimeout(timeout -> {}, 1, TimeUnit.DAYS));
        } finally {
            bounded.stop();
        }
        System.out.println("done");
    }

    private static void use(NettyTimer timer) {
        try {
            timer.start();
            CompletableFuture<Timeout> fired = new CompletableFuture<>();
            Timeout cancelled = timer.newTimeout(fired::complete, 1, TimeUnit.DAYS);
            Timeout late = timer.newTimeout(fired::complete, 1, TimeUnit.DAYS);
            Timeout soon = timer.newTimeout(fired::complete, 1, TimeUnit.MILLISECONDS);
            Expect.that(cancelled.cancel() && cancelled.isCancelled());
            Expect.that(fired.orTimeout(1, TimeUnit.MINUTES).join() == soon && soon.isExpired());
            Expect.that(timer.stop().equals(Set.of(late)));
        } finally {
            timer.stop();
        }
    }
}
