package dev.dowser.analysis;

import dev.dowser.core.Study;
import dev.dowser.core.model.Feasibility;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.BoundedQuasiNewton;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.task.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Searches a study's domain for the lowest mean that is feasible: scores the trials and a spread of
 * other points, then refines the best few by gradients where they serve, and by random steps
 * elsewhere.
 */
final class LowestMean {
  private static final int SPREAD = 1024;
  private static final int STARTS = 4;
  private static final int ROUNDS = 60;
  private static final int STEPS_A_ROUND = 32;
  private static final double LEAST_LOG_CHANCE = Math.log(0.95);
  private static final Comparator<Scored> BEST_FIRST =
      Comparator.<Scored>comparingDouble(scored -> scored.risk)
          .thenComparingDouble(scored -> scored.mean);

  private final Study study;
  private final Model model;
  private final Feasibility feasibility;
  private final Domain domain;
  private final long seed;

  LowestMean(Study study) {
    this.study = study;
    model = study.searchModel();
    feasibility = study.feasibility();
    domain = study.task().domain();
    seed = Seeds.derive(study.task().seed(), "optimum");
  }

  /** A valid point. Its risk is 0 if it is feasible, and grows as that gets less likely. */
  static final class Scored {
    final double[] x;
    final double mean;
    final double risk;

    private Scored(double[] x, double mean, double risk) {
      this.x = x;
      this.mean = mean;
      this.risk = risk;
    }
  }

  Scored find() {
    List<double[]> proven =
        study.trials().stream()
            .filter(study::isFeasible)
            .flatMap(trial -> domain.nearest(study.space().encode(trial.point())).stream())
            .toList();
    // Trials come first, so that they win where the mean is flat.
    return Stream.concat(
            scored(proven, Feasibility.CERTAIN),
            scored(domain.spread(SPREAD, seed).rows(), feasibility))
        .sorted(BEST_FIRST)
        .limit(STARTS)
        .map(this::refine)
        .min(BEST_FIRST)
        .orElseThrow();
  }

  private Scored refine(Scored start) {
    Optional<Gradients> gradients = model.capability(Gradients.class);
    if (gradients.isEmpty()) {
      return wander(start);
    }
    Scored best = descend(gradients.get(), start);
    boolean smooth =
        feasibility.isCertain()
            && IntStream.range(0, domain.dimension()).allMatch(axis -> domain.levels(axis) == 0);
    return smooth ? best : descend(gradients.get(), wander(best));
  }

  private Scored descend(Gradients gradients, Scored start) {
    SmoothFunction alongContinuousAxes =
        (x, gradient) -> {
          double mean = gradients.mean(x, gradient);
          Arrays.setAll(gradient, axis -> domain.levels(axis) == 0 ? gradient[axis] : 0);
          return mean;
        };
    BoundedQuasiNewton search = BoundedQuasiNewton.inUnitCube(start.x.length).evaluations(200);
    return better(start, List.of(domain.descend(alongContinuousAxes, start.x, search)));
  }

  private Scored wander(Scored start) {
    SplittableRandom random = new SplittableRandom(seed);
    Scored best = start;
    double reach = 0.1;
    for (int round = 0; round < ROUNDS && reach > 1e-6; round++) {
      List<double[]> steps = new ArrayList<>();
      for (int i = 0; i < STEPS_A_ROUND; i++) {
        domain.nearest(step(best.x, reach, random)).ifPresent(steps::add);
      }
      Scored before = best;
      best = better(best, steps);
      reach *= BEST_FIRST.compare(best, before) < 0 ? 0.95 : 0.5;
    }
    return best;
  }

  private double[] step(double[] from, double reach, SplittableRandom random) {
    double[] x = from.clone();
    for (int axis = 0; axis < x.length; axis++) {
      long levels = domain.levels(axis);
      if (levels == 0) {
        x[axis] += reach * random.nextGaussian();
      } else if (random.nextInt(x.length + 1) == 0) {
        x[axis] =
            domain.isCategorical(axis)
                ? random.nextDouble()
                : x[axis] + Math.max(reach, 1.0 / (double) levels) * random.nextGaussian();
      }
      x[axis] = Math.max(0, Math.min(1, x[axis]));
    }
    return x;
  }

  private Scored better(Scored incumbent, List<double[]> rivals) {
    return Stream.concat(Stream.of(incumbent), scored(rivals, feasibility))
        .min(BEST_FIRST)
        .orElseThrow();
  }

  private Stream<Scored> scored(List<double[]> candidates, Feasibility chance) {
    if (candidates.isEmpty()) {
      return Stream.empty();
    }
    Points points = Points.of(domain.dimension(), candidates);
    double[] means = model.means(points);
    double[] logs = chance.logProbabilities(points);
    return IntStream.range(0, means.length)
        .mapToObj(
            i -> new Scored(candidates.get(i), means[i], Math.max(0, LEAST_LOG_CHANCE - logs[i])));
  }
}
