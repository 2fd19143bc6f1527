package dev.dowser.core.run;

import dev.dowser.core.RunPlan;
import dev.dowser.core.Trial;
import dev.dowser.core.goal.Targets;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;

/** What a {@link RunPlan} held when its run began. */
public record RunSettings(
    int budget,
    int parallel,
    int retries,
    Targets targets,
    Optional<Duration> wallTime,
    Optional<ExecutorService> executor,
    Consumer<Trial> listener,
    Consumer<Map<String, Integer>> waitListener) {}
