package dev.dowser.problems.metric;

/** The total variation distance, Σ |P - Q| / 2, from the true posterior P to the model's Q. */
public final class TotalVariation extends PosteriorError {
  public TotalVariation() {
    super("tv", "The total variation from the true posterior to the model's, on a grid");
  }

  @Override
  double between(TruePosterior.Pair posteriors) {
    return posteriors.totalVariation();
  }
}
