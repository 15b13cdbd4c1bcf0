package io.steadyheap.bench.cluster;

import io.aeron.ExclusivePublication;
import io.aeron.Image;
import io.aeron.cluster.codecs.CloseReason;
import io.aeron.cluster.service.ClientSession;
import io.aeron.cluster.service.Cluster;
import io.aeron.cluster.service.ClusteredService;
import io.aeron.logbuffer.FragmentHandler;
import io.aeron.logbuffer.Header;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** The replicated service: one cluster timer for each open order, under the order's id. */
final class OrderExpiryService implements ClusteredService {
    private final OrderBook book;
    private @Nullable Cluster cluster;
    private volatile boolean startedFromSnapshot;

    OrderExpiryService(OrderBook book) {
        this.book = book;
    }

    boolean startedFromSnapshot() {
        return startedFromSnapshot;
    }

    @Override
    public void onStart(Cluster cluster, @Nullable Image snapshot) {
        this.cluster = cluster;
        if (snapshot != null) {
            FragmentHandler load = (buffer, offset, length, header) -> book.add(Message.decode(buffer, offset));
            while (!snapshot.isEndOfStream()) {
                cluster.idleStrategy().idle(snapshot.poll(load, 1000));
            }
            startedFromSnapshot = true;
        }
    }

    @Override
    public void onSessionMessage(
            ClientSession session, long timestamp, DirectBuffer buffer, int offset, int length, Header header) {
        Message command = Message.decode(buffer, offset);
        if (command.sequence() != book.commandCount()) {
            return; // The client sends again what it has not seen applied.
        }
        boolean place = command.kind() == Message.Kind.PLACE;
        long deadline = timestamp + command.time();
        while (!(place ? cluster().scheduleTimer(command.order(), deadline) : cluster().cancelTimer(command.order()))) {
            cluster().idleStrategy().idle();
        }
        book.add(new Message(command.kind(), command.sequence(), command.order(), deadline));
    }

    @Override
    public void onTimerEvent(long order, long timestamp) {
        book.add(new Message(Message.Kind.EXPIRE, book.commandCount(), order, timestamp));
    }

    @Override
    public void onTakeSnapshot(ExclusivePublication snapshot) {
        for (Message entry : book.journal()) {
            while (snapshot.offer(entry.encode()) < 0) {
                cluster().idleStrategy().idle();
            }
        }
    }

    @Override
    public void onSessionOpen(ClientSession session, long timestamp) {}

    @Override
    public void onSessionClose(ClientSession session, long timestamp, CloseReason closeReason) {}

    @Override
    public void onRoleChange(Cluster.Role newRole) {}

    @Override
    public void onTerminate(Cluster cluster) {}

    private Cluster cluster() {
        return Objects.requireNonNull(cluster);
    }
}
