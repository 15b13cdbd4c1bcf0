package io.steadyheap.model;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Draws actions by weights that change from phase to phase. A phase leaves some actions out altogether, which reaches
 * states that an even mix would keep undoing.
 */
final class Mix {
    /** What an action does to the size. */
    enum Effect { GROWS, SHRINKS, NEUTRAL }

    private record Action(Effect effect, int weight, Runnable body) {}

    private static final int[] FACTORS = {0, 1, 1, 3};
    private static final int BIAS = 8;

    private final SplittableRandom random;
    private final List<Action> actions = new ArrayList<>();
    /** Holds each action as many times as it weighs in this phase. */
    private final List<Runnable> urn = new ArrayList<>();

    Mix(SplittableRandom random) {
        this.random = random;
    }

    void add(Effect effect, int weight, Runnable body) {
        actions.add(new Action(effect, weight, body));
    }

    /** Draws new weights, and favours the actions with an effect. */
    void startPhase(Effect favoured) {
        urn.clear();
        while (urn.isEmpty()) {
            for (Action action : actions) {
                int factor = FACTORS[random.nextInt(FACTORS.length)];
                if (action.effect == favoured && favoured != Effect.NEUTRAL) {
                    factor = (factor + 1) * BIAS;
                }
                for (int i = 0; i < action.weight * factor; i++) {
                    urn.add(action.body);
                }
            }
        }
    }

    void runOne() {
        urn.get(random.nextInt(urn.size())).run();
    }
}
