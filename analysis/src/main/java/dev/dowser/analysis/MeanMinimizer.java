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
 * Minimises the posterior mean subject to P(feasible) ≥ 0.95, by multi-start local search. It
 * scores the trials and a space-filling design, then refines the best few: by quasi-Newton descent
 * where there are gradients, and by random search with a shrinking step elsewhere.
 */
final class MeanMinimizer {
  // More points and starts miss fewer basins; more rounds and steps end nearer to a minimum.
  // Each costs predictions in proportion.
  private static final int DESIGN_POINTS = 1024;
  private static final int STARTS = 4;
  private static final int ROUNDS = 60;
  private static final int STEPS_PER_ROUND = 32;
  // A higher probability gives a safer recommendation, further from an active constraint.
  private static final double LOG_REQUIRED_FEASIBILITY = Math.log(0.95);
  private static final Comparator<Candidate> BEST_FIRST =
      Comparator.<Candidate>comparingDouble(candidate -> candidate.violation)
          .thenComparingDouble(candidate -> candidate.mean);

  private final Study study;
  private final Model model;
  private final Feasibility feasibility;
  private final Domain domain;
  private final long seed;

  MeanMinimizer(Study study) {
    this.study = study;
    model = study.searchModel();
    feasibility = study.feasibility();
    domain = study.task().domain();
    seed = Seeds.derive(study.task().seed(), "optimum");
  }

  /** A valid point. Its violation is 0 if it is feasible, and grows as that gets less likely. */
  static final class Candidate {
    final double[] x;
    final double mean;
    final double violation;

    private Candidate(double[] x, double mean, double violation) {
      this.x = x;
      this.mean = mean;
      this.violation = violation;
    }
  }

  Candidate find() {
    List<double[]> feasibleTrials =
        study.trials().stream()
            .filter(study::isFeasible)
            .flatMap(trial -> domain.nearest(study.space().encode(trial.point())).stream())
            .toList();
    // Trials come first, so that they win where the mean is flat.
    return Stream.concat(
            scored(feasibleTrials, Feasibility.CERTAIN),
            scored(domain.spread(DESIGN_POINTS, seed).rows(), feasibility))
        .sorted(BEST_FIRST)
        .limit(STARTS)
        .map(this::refine)
        .min(BEST_FIRST)
        .orElseThrow();
  }

  private Candidate refine(Candidate start) {
    Optional<Gradients> gradients = model.capability(Gradients.class);
    if (gradients.isEmpty()) {
      return randomSearch(start);
    }
    Candidate best = descend(gradients.get(), start);
    boolean smooth =
        feasibility.isCertain()
            && IntStream.range(0, domain.dimension()).allMatch(axis -> domain.levels(axis) == 0);
    return smooth ? best : descend(gradients.get(), randomSearch(best));
  }

  private Candidate descend(Gradients gradients, Candidate start) {
    SmoothFunction alongContinuousAxes =
        (x, gradient) -> {
          double mean = gradients.mean(x, gradient);
          Arrays.setAll(gradient, axis -> domain.levels(axis) == 0 ? gradient[axis] : 0);
          return mean;
        };
    BoundedQuasiNewton search = BoundedQuasiNewton.inUnitCube(start.x.length).evaluations(200);
    return better(start, List.of(domain.descend(alongContinuousAxes, start.x, search)));
  }

  private Candidate randomSearch(Candidate start) {
    SplittableRandom random = new SplittableRandom(seed);
    Candidate best = start;
    double stepSize = 0.1;
    for (int round = 0; round < ROUNDS && stepSize > 1e-6; round++) {
      List<double[]> steps = new ArrayList<>();
      for (int i = 0; i < STEPS_PER_ROUND; i++) {
        domain.nearest(step(best.x, stepSize, random)).ifPresent(steps::add);
      }
      Candidate before = best;
      best = better(best, steps);
      stepSize *= BEST_FIRST.compare(best, before) < 0 ? 0.95 : 0.5;
    }
    return best;
  }

  private double[] step(double[] from, double stepSize, SplittableRandom random) {
    double[] x = from.clone();
    for (int axis = 0; axis < x.length; axis++) {
      long levels = domain.levels(axis);
      if (levels == 0) {
        x[axis] += stepSize * random.nextGaussian();
      } else if (random.nextInt(x.length + 1) == 0) {
        x[axis] =
            domain.isCategorical(axis)
                ? random.nextDouble()
                : x[axis] + Math.max(stepSize, 1.0 / (double) levels) * random.nextGaussian();
      }
      x[axis] = Math.max(0, Math.min(1, x[axis]));
    }
    return x;
  }

  private Candidate better(Candidate incumbent, List<double[]> candidates) {
    return Stream.concat(Stream.of(incumbent), scored(candidates, feasibility))
        .min(BEST_FIRST)
        .orElseThrow();
  }

  private Stream<Candidate> scored(List<double[]> candidates, Feasibility feasible) {
    if (candidates.isEmpty()) {
      return Stream.empty();
    }
    Points points = Points.of(domain.dimension(), candidates);
    double[] means = model.means(points);
    double[] logs = feasible.logProbabilities(points);
    return IntStream.range(0, means.length)
        .mapToObj(
            i ->
                new Candidate(
                    candidates.get(i), means[i], Math.max(0, LOG_REQUIRED_FEASIBILITY - logs[i])));
  }
}
