package io.steadyheap.concurrent;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * What the Javadoc of the JDK's interfaces and of its executor promises. Each subclass runs on that executor, on ours,
 * and on ours with a task executor of one thread.
 */
@ParameterizedClass
@EnumSource
abstract class ExecutorContract extends ExecutorFixture {
    enum Subject { JDK, OURS, OURS_HANDING_OVER }

    @Parameter
    Subject subject;
    private final ExecutorService pool = Executors.newSingleThreadExecutor(factory);

    @Override
    ScheduledExecutorService newExecutor() {
        if (subject != Subject.JDK) {
            return subject == Subject.OURS ? new TimerExecutor(factory) : new TimerExecutor(factory, pool);
        }
        ScheduledThreadPoolExecutor jdk = new ScheduledThreadPoolExecutor(1, factory);
        jdk.setRemoveOnCancelPolicy(true);
        return jdk;
    }

    /** The JDK's executor and ours share this method's name, but no interface. */
    void dropDelayedTasksAtShutdown() {
        if (executor instanceof TimerExecutor ours) {
            ours.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        } else {
            ((ScheduledThreadPoolExecutor) executor).setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        }
    }

    long pendingTasks() {
        return executor instanceof TimerExecutor ours ? ours.pendingTasks()
                : ((ScheduledThreadPoolExecutor) executor).getQueue().size();
    }

    long completedTasks() {
        return executor instanceof TimerExecutor ours ? ours.completedTasks()
                : ((ScheduledThreadPoolExecutor) executor).getCompletedTaskCount();
    }

    @AfterEach
    void stopPool() {
        pool.shutdown();
    }
}
