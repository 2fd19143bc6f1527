import org.jspecify.annotations.NullMarked;

/** Kernel density estimates, Gaussian mixtures and the likelihood ratio. */
@NullMarked
@SuppressWarnings("module") // The modules that tail is exported to are compiled after this one.
module dev.dowser.density {
  requires transitive dev.dowser.core;
  requires commons.math3;

  exports dev.dowser.density;
  exports dev.dowser.density.tail to
      dev.dowser.acquisition,
      dev.dowser.analysis;

  uses dev.dowser.density.DensityEstimator;
  uses dev.dowser.density.MixtureFitter;

  provides dev.dowser.density.DensityEstimator with
      dev.dowser.density.kde.FftKernelDensity;
  provides dev.dowser.density.MixtureFitter with
      dev.dowser.density.em.ExpectationMaximization;
}
