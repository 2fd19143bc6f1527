package dev.dowser.sampling.posterior;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.task.Domain;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Finds a posterior's mode by differential evolution (Storn and Price 1997), from its draws. */
public final class PosteriorMode {
  // Their product is the number of evaluations: more come closer to the mode.
  private static final int POPULATION = 32;
  private static final int GENERATIONS = 40;

  private PosteriorMode() {}

  /** The valid point with the highest prior times likelihood that is found. */
  public static double[] of(Domain domain, TemperedLikelihood likelihood, Points draws, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] ofDraws = logs(domain, likelihood, draws);
    int[] leading =
        IntStream.range(0, draws.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -ofDraws[i]))
            .limit(POPULATION)
            .mapToInt(i -> i)
            .toArray();
    double[][] members = Arrays.stream(leading).mapToObj(draws::row).toArray(double[][]::new);
    double[] logs = Arrays.stream(leading).mapToDouble(i -> ofDraws[i]).toArray();
    int best = 0;
    for (int generation = 0; generation < GENERATIONS; generation++) {
      double[] leader = members[best];
      double[][] trials = new double[members.length][];
      Arrays.setAll(
          trials,
          i -> domain.nearest(mutant(members[i], leader, members, random)).orElse(members[i]));
      double[] ofTrials = logs(domain, likelihood, Points.of(trials));
      for (int i = 0; i < members.length; i++) {
        if (ofTrials[i] > logs[i]) {
          members[i] = trials[i];
          logs[i] = ofTrials[i];
          best = logs[i] > logs[best] ? i : best;
        }
      }
    }
    return members[best];
  }

  // The scheme "current to best", with a random weight.
  private static double[] mutant(
      double[] x, double[] leader, double[][] members, SplittableRandom random) {
    double[] first = members[random.nextInt(members.length)];
    double[] second = members[random.nextInt(members.length)];
    double weight = random.nextDouble(0.4, 1);
    return IntStream.range(0, x.length)
        .mapToDouble(
            axis -> x[axis] + weight * (leader[axis] - x[axis] + first[axis] - second[axis]))
        .toArray();
  }

  private static double[] logs(Domain domain, TemperedLikelihood likelihood, Points points) {
    double[] logs = domain.prior().logDensities(points);
    double[][] summaries = likelihood.summaries(points);
    Arrays.setAll(logs, i -> logs[i] + likelihood.log(summaries[i], 1));
    return logs;
  }
}
