import org.jspecify.annotations.NullMarked;

/** Acquisition functions, and the search that turns them into strategies. */
@NullMarked
module dev.dowser.acquisition {
  requires transitive dev.dowser.core;
  requires commons.math3;
  requires dev.dowser.density;
  requires dev.dowser.sampling;

  exports dev.dowser.acquisition;

  uses dev.dowser.acquisition.Acquisition;

  provides dev.dowser.acquisition.Acquisition with
      dev.dowser.acquisition.baseline.GlobalFitImprovement,
      dev.dowser.acquisition.baseline.MutualInformation,
      dev.dowser.acquisition.basic.DeliberatelyBad,
      dev.dowser.acquisition.basic.ExpectedImprovement,
      dev.dowser.acquisition.basic.LogExpectedImprovement,
      dev.dowser.acquisition.basic.LowerConfidenceBound,
      dev.dowser.acquisition.basic.ProbabilityOfImprovement,
      dev.dowser.acquisition.basic.UncertaintySampling,
      dev.dowser.acquisition.entropy.MaxValueEntropySearch,
      dev.dowser.acquisition.entropy.PredictiveEntropySearch,
      dev.dowser.acquisition.entropy.ThompsonSampling,
      dev.dowser.acquisition.event.Boundary,
      dev.dowser.acquisition.lookahead.KnowledgeGradient,
      dev.dowser.acquisition.posterior.ExpectedIntegratedDeviation,
      dev.dowser.acquisition.posterior.ExpectedIntegratedVariance,
      dev.dowser.acquisition.posterior.MaximumVariance,
      dev.dowser.acquisition.weighted.InputWeightedVarianceReduction,
      dev.dowser.acquisition.weighted.IntegratedVarianceReduction,
      dev.dowser.acquisition.weighted.LogDensityGap,
      dev.dowser.acquisition.weighted.VarianceReductionBound,
      dev.dowser.acquisition.weighted.WeightedConfidenceBound,
      dev.dowser.acquisition.weighted.WeightedUncertaintySampling,
      dev.dowser.acquisition.weighted.WeightedVarianceReduction,
      dev.dowser.acquisition.weighted.WeightedVarianceReductionBound;
  provides dev.dowser.core.strategy.Strategy with
      dev.dowser.acquisition.basic.LatinHypercubeSearch,
      dev.dowser.acquisition.basic.RandomSearch,
      dev.dowser.acquisition.calibration.TemperedUncertaintySampling,
      dev.dowser.acquisition.design.RobustDesignSearch,
      dev.dowser.acquisition.lookahead.BatchExpectedImprovement,
      dev.dowser.acquisition.lookahead.BatchKnowledgeGradient,
      dev.dowser.acquisition.pareto.LogExpectedHypervolumeImprovement,
      dev.dowser.acquisition.pareto.RandomScalarization,
      dev.dowser.acquisition.subspace.SubspaceSampling,
      dev.dowser.acquisition.zoom.Zoom;
  provides dev.dowser.core.strategy.StrategyFamily with
      dev.dowser.acquisition.strategy.AcquisitionFamily;
}
