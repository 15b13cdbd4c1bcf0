package io.steadyheap.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class GameLoopExampleTest {
    @Test
    void theWaveTakesTwoFramesAndThePauseDelaysTheRestBySixty() {
        List<String> log = new ArrayList<>();
        new GameLoopExample(log::add).play();
        assertEquals(List.of(
            "frame 30: poison",
            "frame 60: enemy 0",
            "frame 60: enemy 1",
            "frame 60: enemy 2",
            "frame 60: enemy 3",
            "frame 61: enemy 4",
            "frame 61: enemy 5",
            "frame 135: cooldown has 750 ms left",
            "frame 150: poison",
            "frame 180: spell ready",
            "frame 210: poison"), log);
    }
}
