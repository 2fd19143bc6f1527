package dev.dowser.core.run;

import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.history.TrialStore;
import dev.dowser.core.output.RequiredOutputs;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The parts of a study that a run works with.
 *
 * @param study the study, for reading
 * @param store its trials
 * @param outputs what it needs of a result
 * @param initial the size of its initial design
 * @param ask begins up to so many trials for the run
 */
public record RunContext(
    Study study,
    TrialStore store,
    RequiredOutputs outputs,
    int initial,
    IntFunction<List<Trial>> ask) {}
