package dev.dowser.runner.slurm;

import dev.dowser.core.Evaluator;
import dev.dowser.core.Objective;
import dev.dowser.core.Study;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.runner.program.Program;
import dev.dowser.runner.program.Retention;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs each trial as a batch job on a Slurm cluster whose nodes share the study's folder. */
public final class SlurmEvaluator implements Evaluator {
  @Override
  public String name() {
    return "slurm";
  }

  @Override
  public String summary() {
    return "Submits a Slurm job for each trial, and picks its jobs up again after a stop";
  }

  @Override
  public List<Option<?>> options() {
    return Stream.of(Program.OPTIONS, Resources.OPTIONS, Cluster.OPTIONS, SlurmRuns.OPTIONS)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Objective configure(Options options, Study study, Path inputs, Path runs) {
    Program program = new Program(options, study, inputs, runs, !options.has(JobScript.SETUP));
    Cluster cluster = new Cluster(options, inputs, System.getenv(), study.task()::note);
    return new Retention(new SlurmRuns(program, cluster, options, study), program, options, study);
  }
}
