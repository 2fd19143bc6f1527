package dev.dowser.sampling.posterior;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.task.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Differential-evolution Metropolis chains (ter Braak and Vrugt 2008), which move in step so that
 * the likelihood is evaluated in bulk. A proposal adds a multiple of the difference of two archived
 * points: that adapts to the target's scale and shape, keeps linear equalities, and jumps between
 * modes. On a discrete axis a chain moves within its value's cell, which gives each value the prior
 * mass of that cell.
 */
final class MetropolisChains {
  // Shares of the proposals that add the whole difference, that change one axis, and that redraw
  // one axis. They cross between modes and levels, but fewer are accepted than of the scaled
  // differences that make up the rest.
  private static final double MODE_JUMP_SHARE = 0.25;
  private static final double SINGLE_AXIS_SHARE = 0.2;
  private static final double REDRAW_SHARE = 0.1;

  private final Domain domain;
  private final Function<Points, double[]> logLikelihood;
  private final double[][] states;
  private final double[] logPriors;
  private final double[] logLikelihoods;

  private MetropolisChains(
      Domain domain,
      Function<Points, double[]> logLikelihood,
      double[][] states,
      double[] logPriors,
      double[] logLikelihoods) {
    this.domain = domain;
    this.logLikelihood = logLikelihood;
    this.states = states;
    this.logPriors = logPriors;
    this.logLikelihoods = logLikelihoods;
  }

  static MetropolisChains at(
      Points start, Domain domain, Function<Points, double[]> logLikelihood) {
    return new MetropolisChains(
        domain,
        logLikelihood,
        start.rows().toArray(double[][]::new),
        domain.prior().logDensities(start),
        logLikelihood.apply(start));
  }

  MetropolisChains select(int[] indices) {
    return new MetropolisChains(
        domain,
        logLikelihood,
        Arrays.stream(indices).mapToObj(i -> states[i]).toArray(double[][]::new),
        Arrays.stream(indices).mapToDouble(i -> logPriors[i]).toArray(),
        Arrays.stream(indices).mapToDouble(i -> logLikelihoods[i]).toArray());
  }

  double[] logLikelihoods() {
    return logLikelihoods;
  }

  /** The chains' states, unrounded. */
  List<double[]> states() {
    return List.of(states);
  }

  /** The states, rounded to valid points. */
  Points points() {
    return rounded(Points.of(states));
  }

  /**
   * One Metropolis step of each chain, with the prior times the likelihood to this power as its
   * target.
   */
  void move(List<double[]> archive, double power, SplittableRandom random) {
    double[][] proposals = new double[states.length][];
    Arrays.setAll(proposals, i -> proposal(states[i], archive, random));
    Points all = Points.of(proposals);
    boolean[] isValid = domain.areValid(all);
    int[] valid = IntStream.range(0, proposals.length).filter(i -> isValid[i]).toArray();
    if (valid.length == 0) {
      return;
    }
    Points inside = all.select(valid);
    double[] priors = domain.prior().logDensities(inside);
    double[] likelihoods = logLikelihood.apply(rounded(inside));
    for (int k = 0; k < valid.length; k++) {
      int i = valid[k];
      double logRatio = priors[k] - logPriors[i] + power * (likelihoods[k] - logLikelihoods[i]);
      if (Math.log(random.nextDouble()) < logRatio && Double.isFinite(priors[k])) {
        states[i] = proposals[i];
        logPriors[i] = priors[k];
        logLikelihoods[i] = likelihoods[k];
      }
    }
  }

  // Every kind of proposal is symmetric, so the acceptance ratio needs no correction.
  private static double[] proposal(double[] from, List<double[]> archive, SplittableRandom random) {
    double[] x = from.clone();
    double[] first = archive.get(random.nextInt(archive.size()));
    double[] second = archive.get(random.nextInt(archive.size()));
    int chosenAxis = random.nextInt(x.length);
    double kind = random.nextDouble();
    if (kind < REDRAW_SHARE) {
      x[chosenAxis] = random.nextDouble();
    } else if (kind < REDRAW_SHARE + SINGLE_AXIS_SHARE) {
      x[chosenAxis] += 2 * random.nextDouble() * (first[chosenAxis] - second[chosenAxis]);
    } else {
      double scale =
          kind > 1 - MODE_JUMP_SHARE
              ? 1
              : Math.pow(8, -random.nextDouble()) * 3 / Math.sqrt(x.length);
      Arrays.setAll(x, axis -> from[axis] + scale * (first[axis] - second[axis]));
    }
    return x;
  }

  private Points rounded(Points points) {
    if (IntStream.range(0, domain.dimension()).allMatch(axis -> domain.levels(axis) == 0)) {
      return points;
    }
    return Points.of(
        domain.dimension(), points.rows().stream().map(x -> domain.nearest(x).orElse(x)).toList());
  }
}
