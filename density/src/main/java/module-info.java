import org.jspecify.annotations.NullMarked;

/**
 * Kernel density estimates and Gaussian mixtures, and the likelihood ratio that is built on them.
 */
@NullMarked
@SuppressWarnings("module") // The modules named in qualified exports are compiled after this one.
module dev.dowser.density {
  requires transitive dev.dowser.core;
  requires commons.math3;

  exports dev.dowser.density;
  exports dev.dowser.density.cluster to
      dev.dowser.sampling;
  exports dev.dowser.density.weighting to
      dev.dowser.acquisition,
      dev.dowser.analysis,
      dev.dowser.cli,
      dev.dowser.problems;

  uses dev.dowser.density.DensityEstimator;
  uses dev.dowser.density.MixtureFitter;

  provides dev.dowser.density.DensityEstimator with
      dev.dowser.density.kde.FftKernelDensity;
  provides dev.dowser.density.MixtureFitter with
      dev.dowser.density.em.ExpectationMaximization;
}
