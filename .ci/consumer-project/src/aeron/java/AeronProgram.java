import io.aeron.cluster.TimerService;
import io.steadyheap.adapter.AeronTimerServiceSupplier;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;

/** The Aeron part of {@code released.Program}. It lies outside the module, which cannot read two copies of Agrona. */
public final class AeronProgram {
    private AeronProgram() {}

    public static void main(String[] args) {
        use(new AeronTimerServiceSupplier());
        use(new AeronTimerServiceSupplier(0, 16));
        System.out.println("done");
    }

    private static void use(AeronTimerServiceSupplier supplier) {
        List<Long> seen = new ArrayList<>();
        TimerService service = supplier.newInstance(TimeUnit.MILLISECONDS, seen::add);
        LongStream.rangeClosed(0, 1000).forEach(id -> service.scheduleTimerForCorrelationId(id, 10));
        service.cancelTimerByCorrelationId(1000);
        service.currentTime(10);
        int fired = service.poll(10);
        service.snapshot((id, deadline) -> seen.add(id));
        if (fired != TimerService.POLL_LIMIT || !seen.equals(LongStream.range(0, 1000).boxed().toList())) {
            throw new AssertionError(fired + " fired, and then came " + seen);
        }
    }
}
