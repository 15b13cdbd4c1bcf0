package io.steadyheap.internal.concurrent;

import static java.util.Objects.requireNonNull;

import io.steadyheap.timer.KeyedConsumer;
import io.steadyheap.timer.KeyedHandler;
import org.agrona.ErrorHandler;
import org.agrona.LangUtil;
import org.agrona.concurrent.AgentTerminationException;
import org.jspecify.annotations.Nullable;

/**
 * Calls the user's handlers so that nothing they throw cuts a duty cycle or the shutdown short, and so that none of
 * them meets an interrupt that came before it.
 */
public final class GuardedHandlers {
    private final ErrorHandler errorHandler;
    /** The first throwable of this cycle that is meant for the agent's runner. */
    private @Nullable Throwable deferred;
    /** Whether an interrupt was set aside in this cycle. The thread is not the agent's, so it has to get it back. */
    private boolean interrupted;

    public GuardedHandlers(ErrorHandler errorHandler) {
        this.errorHandler = requireNonNull(errorHandler, "errorHandler");
    }

    /** Returns what the handler does, or true if it throws. */
    public boolean fire(KeyedHandler handler, long id, long deadline) {
        setInterruptAside();
        try {
            return handler.onTimer(id, deadline);
        } catch (Throwable failure) {
            report(failure);
            return true;
        }
    }

    public void tell(KeyedConsumer consumer, long id, long deadline) {
        setInterruptAside();
        try {
            consumer.accept(id, deadline);
        } catch (Throwable failure) {
            report(failure);
        }
    }

    /** Gives the thread back the interrupt that its handlers were spared, if there was one. */
    public void restoreInterrupt() {
        if (interrupted) {
            interrupted = false;
            Thread.currentThread().interrupt();
        }
    }

    /** Throws what the runner has yet to hear of, if anything. */
    public void throwDeferred() {
        Throwable failure = deferred;
        if (failure != null) {
            deferred = null;
            LangUtil.rethrowUnchecked(failure);
        }
    }

    /** Passes a failure to the error handler, or keeps it for the runner. */
    public void report(Throwable failure) {
        if (failure instanceof AgentTerminationException) {
            defer(failure);
            return;
        }
        setInterruptAside();
        try {
            errorHandler.onError(failure);
        } catch (Throwable fromErrorHandler) {
            defer(fromErrorHandler);
        }
    }

    private void setInterruptAside() {
        interrupted |= Thread.interrupted();
    }

    /** A request to terminate goes on top, as the runner looks no deeper. */
    @SuppressWarnings("ReferenceEquality")
    private void defer(Throwable failure) {
        Throwable earlier = deferred;
        if (earlier == null || earlier == failure) {
            deferred = failure;
        } else if (failure instanceof AgentTerminationException && !(earlier instanceof AgentTerminationException)) {
            failure.addSuppressed(earlier);
            deferred = failure;
        } else {
            earlier.addSuppressed(failure);
        }
    }
}
