import org.jspecify.annotations.NullMarked;

/** The journal on disk, and the evaluators that run outside programs. */
@NullMarked
module dev.dowser.runner {
  requires transitive dev.dowser.core;
  requires com.fasterxml.jackson.core;

  exports dev.dowser.runner;

  provides dev.dowser.core.Evaluator with
      dev.dowser.runner.local.LocalEvaluator,
      dev.dowser.runner.slurm.SlurmEvaluator;
}
