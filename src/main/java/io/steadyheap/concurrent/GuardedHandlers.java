package io.steadyheap.concurrent;

import static java.util.Objects.requireNonNull;

import io.steadyheap.timer.KeyedHandler;
import org.agrona.ErrorHandler;
import org.agrona.LangUtil;
import org.agrona.concurrent.AgentTerminationException;
import org.jspecify.annotations.Nullable;

/** Calls the user's handlers so that nothing they throw cuts a duty cycle or the shutdown short. */
final class GuardedHandlers {
    private final KeyedHandler timerHandler;
    private final RejectionHandler rejectionHandler;
    private final ErrorHandler errorHandler;
    /** The first throwable of this cycle that is meant for the agent's runner. */
    private @Nullable Throwable deferred;

    GuardedHandlers(KeyedHandler timerHandler, RejectionHandler rejectionHandler, ErrorHandler errorHandler) {
        this.timerHandler = requireNonNull(timerHandler, "timerHandler");
        this.rejectionHandler = requireNonNull(rejectionHandler, "rejectionHandler");
        this.errorHandler = requireNonNull(errorHandler, "errorHandler");
    }

    boolean fire(long id, long deadline) {
        try {
            return timerHandler.onTimer(id, deadline);
        } catch (Throwable failure) {
            report(failure);
            return true;
        }
    }

    void reject(long id, long deadline, RejectionHandler.Reason reason) {
        try {
            rejectionHandler.onRejected(id, deadline, reason);
        } catch (Throwable failure) {
            report(failure);
        }
    }

    /** Throws what the runner has yet to hear of, if anything. */
    void throwDeferred() {
        Throwable failure = deferred;
        if (failure != null) {
            deferred = null;
            LangUtil.rethrowUnchecked(failure);
        }
    }

    private void report(Throwable failure) {
        if (failure instanceof AgentTerminationException) {
            defer(failure);
            return;
        }
        try {
            errorHandler.onError(failure);
        } catch (Throwable fromErrorHandler) {
            defer(fromErrorHandler);
        }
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
