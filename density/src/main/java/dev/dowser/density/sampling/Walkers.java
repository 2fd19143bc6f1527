package dev.dowser.density.sampling;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.task.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Metropolis chains that move in step, so that the likelihood is evaluated in bulk. A move follows
 * the difference of two archived points (differential evolution; ter Braak and Vrugt 2008): that
 * takes on the target's scale and shape, keeps linear equalities, and leads from one mode to
 * another. On a discrete axis a walker roams within its value's cell, which gives each value the
 * prior mass of that cell.
 */
final class Walkers {
  private static final double LEAPS = 0.25;
  private static final double ALONG_ONE_AXIS = 0.2;
  private static final double REDRAWS = 0.1;

  private final Domain domain;
  private final Function<Points, double[]> logLikelihood;
  private final double[][] places;
  private final double[] logPriors;
  private final double[] logLikelihoods;

  private Walkers(
      Domain domain,
      Function<Points, double[]> logLikelihood,
      double[][] places,
      double[] logPriors,
      double[] logLikelihoods) {
    this.domain = domain;
    this.logLikelihood = logLikelihood;
    this.places = places;
    this.logPriors = logPriors;
    this.logLikelihoods = logLikelihoods;
  }

  static Walkers at(Points start, Domain domain, Function<Points, double[]> logLikelihood) {
    return new Walkers(
        domain,
        logLikelihood,
        start.rows().toArray(double[][]::new),
        domain.prior().logDensities(start),
        logLikelihood.apply(start));
  }

  Walkers select(int[] indices) {
    return new Walkers(
        domain,
        logLikelihood,
        Arrays.stream(indices).mapToObj(i -> places[i]).toArray(double[][]::new),
        Arrays.stream(indices).mapToDouble(i -> logPriors[i]).toArray(),
        Arrays.stream(indices).mapToDouble(i -> logLikelihoods[i]).toArray());
  }

  double[] logLikelihoods() {
    return logLikelihoods;
  }

  /** Where they stand, unrounded. */
  List<double[]> places() {
    return List.of(places);
  }

  /** The valid points that they stand for. */
  Points points() {
    return rounded(Points.of(places));
  }

  /** Lets each try one move, with the prior times the likelihood to this power as its target. */
  void move(List<double[]> archive, double power, SplittableRandom random) {
    double[][] tries = new double[places.length][];
    Arrays.setAll(tries, i -> proposal(places[i], archive, random));
    Points all = Points.of(tries);
    boolean[] isValid = domain.areValid(all);
    int[] valid = IntStream.range(0, tries.length).filter(i -> isValid[i]).toArray();
    if (valid.length == 0) {
      return;
    }
    Points inside = all.select(valid);
    double[] priors = domain.prior().logDensities(inside);
    double[] likelihoods = logLikelihood.apply(rounded(inside));
    for (int k = 0; k < valid.length; k++) {
      int i = valid[k];
      double rise = priors[k] - logPriors[i] + power * (likelihoods[k] - logLikelihoods[i]);
      if (Math.log(random.nextDouble()) < rise && Double.isFinite(priors[k])) {
        places[i] = tries[i];
        logPriors[i] = priors[k];
        logLikelihoods[i] = likelihoods[k];
      }
    }
  }

  // Every kind of move is as likely as its reverse.
  private static double[] proposal(double[] from, List<double[]> archive, SplittableRandom random) {
    double[] x = from.clone();
    double[] head = archive.get(random.nextInt(archive.size()));
    double[] tail = archive.get(random.nextInt(archive.size()));
    int one = random.nextInt(x.length);
    double kind = random.nextDouble();
    if (kind < REDRAWS) {
      x[one] = random.nextDouble();
    } else if (kind < REDRAWS + ALONG_ONE_AXIS) {
      x[one] += 2 * random.nextDouble() * (head[one] - tail[one]);
    } else {
      double reach =
          kind > 1 - LEAPS ? 1 : Math.pow(8, -random.nextDouble()) * 3 / Math.sqrt(x.length);
      Arrays.setAll(x, axis -> from[axis] + reach * (head[axis] - tail[axis]));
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
