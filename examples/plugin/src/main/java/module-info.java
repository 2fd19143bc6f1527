/** On the class path, the files in META-INF/services take the place of these clauses. */
module org.example.plugin {
  requires dev.dowser.acquisition;
  requires dev.dowser.density;
  requires dev.dowser.portfolio;

  provides dev.dowser.acquisition.Acquisition with
      org.example.plugin.SquaredImprovement;
  provides dev.dowser.core.model.Surrogate with
      org.example.plugin.RandomForest;
  provides dev.dowser.density.DensityEstimator with
      org.example.plugin.FrequencyPolygon;
  provides dev.dowser.portfolio.Portfolio with
      org.example.plugin.EpsilonGreedy;
}
