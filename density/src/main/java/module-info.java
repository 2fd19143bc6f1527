import org.jspecify.annotations.NullMarked;

/** Kernel density estimates, Gaussian mixtures and the likelihood ratio. */
@NullMarked
module dev.dowser.density {
  requires transitive dev.dowser.core;
  requires commons.math3;

  exports dev.dowser.density;

  uses dev.dowser.density.DensityEstimator;
  uses dev.dowser.density.MixtureFitter;

  provides dev.dowser.density.DensityEstimator with
      dev.dowser.density.kde.FftKernelDensity;
  provides dev.dowser.density.MixtureFitter with
      dev.dowser.density.em.ExpectationMaximization;
}
