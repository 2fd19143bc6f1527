import org.jspecify.annotations.NullMarked;

/** The journal on disk, and the evaluators that run outside programs. */
@NullMarked
@SuppressWarnings("module") // The modules named in qualified exports are compiled after this one.
module dev.dowser.runner {
  requires transitive dev.dowser.core;
  requires com.fasterxml.jackson.core;

  exports dev.dowser.runner;
  exports dev.dowser.runner.result to
      dev.dowser.cli;

  provides dev.dowser.core.Evaluator with
      dev.dowser.runner.local.LocalEvaluator,
      dev.dowser.runner.slurm.SlurmEvaluator;
}
