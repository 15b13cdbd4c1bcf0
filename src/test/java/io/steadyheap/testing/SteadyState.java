package io.steadyheap.testing;

/** Tells what work allocates every time from what the JVM allocates once on its behalf. */
public final class SteadyState {
    private static final int MAX_PASSES = 20;

    private SteadyState() {}

    /**
     * Repeats the work and returns the bytes of its cheapest pass. One warm-up is not enough: whenever the JIT takes up
     * a method, the running thread creates the string constants of its class.
     */
    public static long bytesAllocatedPerPass(Runnable work) {
        long least = Long.MAX_VALUE;
        for (int pass = 0; pass < MAX_PASSES && least > 0; pass++) {
            least = Math.min(least, Allocations.bytesAllocatedBy(work));
        }
        return least;
    }
}
