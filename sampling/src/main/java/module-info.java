import org.jspecify.annotations.NullMarked;

/** Monte Carlo methods for posteriors, rare events and active subspaces. It has no public API. */
@NullMarked
@SuppressWarnings("module") // The modules named in qualified exports are compiled after this one.
module dev.dowser.sampling {
  requires transitive dev.dowser.core;
  requires transitive dev.dowser.density;
  requires commons.math3;

  exports dev.dowser.sampling.calibration to
      dev.dowser.acquisition,
      dev.dowser.analysis,
      dev.dowser.cli;
  exports dev.dowser.sampling.design to
      dev.dowser.acquisition,
      dev.dowser.analysis,
      dev.dowser.cli;
  exports dev.dowser.sampling.posterior to
      dev.dowser.acquisition,
      dev.dowser.analysis,
      dev.dowser.cli,
      dev.dowser.problems;
  exports dev.dowser.sampling.subspace to
      dev.dowser.acquisition,
      dev.dowser.gp;
  exports dev.dowser.sampling.tail to
      dev.dowser.acquisition,
      dev.dowser.analysis,
      dev.dowser.cli;
}
