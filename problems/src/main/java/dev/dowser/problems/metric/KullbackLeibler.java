package dev.dowser.problems.metric;

/** The Kullback-Leibler divergence, Σ P log(P / Q), from the true posterior P to the model's Q. */
public final class KullbackLeibler extends PosteriorError {
  public KullbackLeibler() {
    super("kl", "The Kullback-Leibler divergence of the model's posterior from the true one");
  }

  @Override
  double between(TruePosterior.Pair posteriors) {
    return posteriors.divergence();
  }
}
