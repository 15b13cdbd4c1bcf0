package io.steadyheap.examples;

import static io.steadyheap.examples.GameLoopExample.SECOND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.SteadyState;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GameLoopExampleTest {
    private final List<String> log = new ArrayList<>();

    /** Eight seconds at 60 Hz. The second one is paused, and the third runs at 0.3 of real time. */
    @ParameterizedTest
    @ValueSource(ints = {Integer.MAX_VALUE, 150, 1})
    void aGameEndsTheSameToTheNanosecondHoweverOftenItIsSavedAndLoaded(int framesPerSave) throws IOException {
        GameLoopExample game = new GameLoopExample(log::add);
        for (int frame = 1; frame <= 480; frame++) {
            game.frame(frame * SECOND / 60 - (frame - 1) * SECOND / 60);
            switch (frame) {
                case 15, 240 -> game.castPoison();
                case 60 -> game.clock().pause();
                case 120 -> {
                    game.clock().resume();
                    game.clock().scale(0.3);
                }
                case 180 -> game.clock().scale(1);
                default -> { }
            }
            if (frame % framesPerSave == 0) {
                game = reload(game);
            }
        }
        game.close();
        assertEquals(List.of(
            "750000000: the troll has 20 health",
            "1000000000: the troll attacks",
            "1750000000: the troll has 10 health",
            "2000000000: the troll attacks",
            "2300000000: wait 1950 ms",
            "2750000000: the troll has 0 health",
            "4250000000: the spell is ready"), log);
    }

    @Test
    void aStunHoldsTheTrollsTimersAloneAndOutlastsASave() throws IOException {
        GameLoopExample game = new GameLoopExample(log::add);
        game.castPoison();
        game.frame(SECOND / 4);
        game.stunTroll();
        game.frame(SECOND);
        game.stunTroll();
        try (GameLoopExample loaded = reload(game)) {
            loaded.frame(11 * SECOND / 4);
            loaded.resumeTroll();
            loaded.resumeTroll();
            for (int frame = 0; frame < 5; frame++) {
                loaded.frame(SECOND / 4);
            }
        }
        assertEquals(List.of(
            "4000000000: the spell is ready",
            "4250000000: the troll has 20 health",
            "4750000000: the troll attacks",
            "5250000000: the troll has 10 health"), log);
    }

    @Test
    void aStunAllocatesNothing() {
        try (GameLoopExample game = new GameLoopExample(log::add)) {
            game.castPoison();
            assertEquals(0, SteadyState.bytesAllocatedPerPass(() -> {
                game.stunTroll();
                game.frame(SECOND / 10);
                game.resumeTroll();
            }));
        }
    }

    @Test
    void anUnlistedActionFailsTheSaveAndNotTheGame() throws IOException {
        GameLoopExample game = new GameLoopExample(log::add);
        game.after(1, () -> log.add("unlisted"));
        assertTrue(assertThrows(IllegalStateException.class, game::save).getMessage().contains("not listed"));

        game.frame(1);
        reload(game).close();
        assertEquals(List.of("unlisted"), log);
    }

    private GameLoopExample reload(GameLoopExample game) throws IOException {
        try (game) {
            return new GameLoopExample(log::add, new DataInputStream(new ByteArrayInputStream(game.save())));
        }
    }
}
