package dev.dowser.problems.noise;

import dev.dowser.core.Point;
import dev.dowser.core.Problem;
import dev.dowser.core.numerics.Seeds;
import java.util.SplittableRandom;

/**
 * A problem under a chosen amount of normal noise. That replaces the problem's own normal noise,
 * and adds to the randomness of a stochastic simulation.
 *
 * @param problem what is run
 * @param variance of the noise, in the output's units squared
 */
public record NoisyProblem(Problem problem, double variance) {
  /** Whether {@link #simulate} depends on its seed. */
  public boolean isNoisy() {
    return variance > 0 || isSimulation();
  }

  /** One run. */
  public double simulate(Point point, long seed) {
    if (variance == problem.noiseVariance()) {
      return problem.simulate(point, seed);
    }
    double noise = new SplittableRandom(Seeds.derive(seed, "noise")).nextGaussian();
    return (isSimulation() ? problem.simulate(point, seed) : problem.value(point))
        + Math.sqrt(variance) * noise;
  }

  private boolean isSimulation() {
    return problem.isNoisy() && problem.noiseVariance() == 0;
  }
}
