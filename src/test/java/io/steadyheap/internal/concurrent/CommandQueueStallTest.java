package io.steadyheap.internal.concurrent;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.jctools.queues.MessagePassingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class CommandQueueStallTest {
    /** JCTools calls the supplier of {@code fill} after it has claimed a slot, which is where a stall hurts. */
    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aStalledProducerNeitherBlocksTheOwnerNorHidesCommandsFromTheShutdown() throws ReflectiveOperationException {
        CommandQueue commands = new CommandQueue(4, () -> 0);
        List<Long> arrived = new ArrayList<>();
        commands.offer(Command.Kind.SCHEDULE, 1, 0, 0);

        queueOf(commands).fill(() -> {
            commands.offer(Command.Kind.SCHEDULE, 2, 0, 0);
            assertEquals(1, commands.drain(command -> arrived.add(command.id)));
            commands.offer(Command.Kind.SCHEDULE, 3, 0, 0);
            assertEquals(0, commands.drain(command -> arrived.add(command.id)));
            commands.close();
            commands.drainClosed(command -> arrived.add(command.id));
            return new Command(0);
        }, 1);

        assertEquals(List.of(1L, 2L, 3L), arrived);
    }

    @SuppressWarnings("unchecked")
    private static MessagePassingQueue<Command> queueOf(CommandQueue commands) throws ReflectiveOperationException {
        Field field = CommandQueue.class.getDeclaredField("queue");
        field.setAccessible(true);
        return (MessagePassingQueue<Command>) field.get(commands);
    }
}
