package dev.dowser.runner.local;

import dev.dowser.core.Evaluator;
import dev.dowser.core.Objective;
import dev.dowser.core.Study;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.runner.program.Program;
import dev.dowser.runner.program.Retention;
import java.nio.file.Path;
import java.util.List;

/** Runs each trial as a process on this machine. */
public final class LocalEvaluator implements Evaluator {
  @Override
  public String name() {
    return "local";
  }

  @Override
  public String summary() {
    return "Runs the command on this machine, in a folder for each trial";
  }

  @Override
  public List<Option<?>> options() {
    return Program.OPTIONS;
  }

  @Override
  public Objective configure(Options options, Study study, Path inputs, Path runs) {
    Program program = new Program(options, study, inputs, runs, true);
    return new Retention(
        new LocalRuns(program, options.find(Program.TIMEOUT), study), program, options, study);
  }
}
