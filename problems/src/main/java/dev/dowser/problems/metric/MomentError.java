package dev.dowser.problems.metric;

import dev.dowser.analysis.ParameterSummary;
import dev.dowser.analysis.Posterior;
import dev.dowser.core.Problem;
import dev.dowser.core.Space;
import dev.dowser.core.model.Moments;
import dev.dowser.core.task.Goal;
import dev.dowser.problems.Checkpoint;
import dev.dowser.problems.calibration.CurveFit;
import dev.dowser.sampling.posterior.PosteriorSampler;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** The worst error over the parameters of a posterior's moments, against the exact likelihood's. */
abstract class MomentError extends NamedMetric {
  // The truth's Monte Carlo error is then about a hundredth of an sd.
  private static final int PARTICLES = 2048;
  private static final int CHAINS = 512;
  private static final int CHAIN_LENGTH = 32;
  private static final int MOVES = 16;
  // Both metrics of a problem share its truth, which takes seconds.
  private static final Map<String, List<Moments>> TRUTHS = new ConcurrentHashMap<>();

  MomentError(String name, String summary) {
    super(name, summary);
  }

  abstract double of(ParameterSummary estimate, Moments truth);

  @Override
  public final boolean appliesTo(Problem problem, Goal goal) {
    return goal == Goal.POSTERIOR && problem instanceof CurveFit;
  }

  @Override
  public final ToDoubleFunction<Checkpoint> prepare(Problem problem, Goal goal) {
    List<Moments> truth = TRUTHS.computeIfAbsent(problem.name(), name -> truth((CurveFit) problem));
    return checkpoint -> {
      List<ParameterSummary> estimates =
          List.copyOf(checkpoint.answer(Posterior.class, Posterior::of).parameters().values());
      return IntStream.range(0, truth.size())
          .mapToDouble(i -> of(estimates.get(i), truth.get(i)))
          .max()
          .orElseThrow();
    };
  }

  // A posterior costs many steps. A longer stride saves time, and gives a coarser curve.
  @Override
  public final int stride() {
    return 20;
  }

  /** Each parameter's mean and variance under the exact likelihood. */
  static List<Moments> truth(CurveFit problem) {
    Space space = problem.space();
    List<double[]> draws =
        PosteriorSampler.of(
                space.domain(),
                points ->
                    points.rows().stream()
                        .map(space::decode)
                        .mapToDouble(problem::logLikelihood)
                        .toArray(),
                PARTICLES,
                0.5,
                MOVES,
                0)
            .draws(CHAINS, CHAIN_LENGTH, MOVES)
            .rows()
            .stream()
            .map(x -> space.decode(x).reals())
            .toList();
    return IntStream.range(0, space.varying().size())
        .mapToObj(
            axis -> new DescriptiveStatistics(draws.stream().mapToDouble(x -> x[axis]).toArray()))
        .map(each -> new Moments(each.getMean(), each.getVariance()))
        .toList();
  }
}
