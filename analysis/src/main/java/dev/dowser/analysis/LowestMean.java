package dev.dowser.analysis;

import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.BoundedQuasiNewton;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.task.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Searches a domain for the lowest mean of a model: scores the observed points and a spread of
 * others, then refines the best few by gradients where they serve, and by random steps elsewhere.
 */
final class LowestMean {
  private static final int SPREAD = 1024;
  private static final int STARTS = 4;
  private static final int ROUNDS = 60;
  private static final int STEPS_A_ROUND = 32;

  private final Model model;
  private final Domain domain;
  private final long seed;

  LowestMean(Model model, Domain domain, long seed) {
    this.model = model;
    this.domain = domain;
    this.seed = seed;
  }

  private static final class Scored {
    final double[] x;
    final double cost;

    Scored(double[] x, double cost) {
      this.x = x;
      this.cost = cost;
    }
  }

  double[] find() {
    // Observed points come first, so that they win where the mean is flat.
    List<double[]> candidates = new ArrayList<>();
    model.observations().points().rows().forEach(x -> domain.nearest(x).ifPresent(candidates::add));
    candidates.addAll(domain.spread(SPREAD, seed).rows());
    return lowest(candidates, STARTS).stream()
        .map(this::refine)
        .min(Comparator.comparingDouble(scored -> scored.cost))
        .orElseThrow()
        .x;
  }

  private Scored refine(Scored start) {
    Optional<Gradients> gradients = model.capability(Gradients.class);
    if (gradients.isEmpty()) {
      return wander(start);
    }
    double[] end = descend(gradients.get(), start.x);
    Optional<double[]> valid = domain.nearest(end);
    Scored best = better(start, valid.stream().toList());
    boolean continuous = IntStream.range(0, end.length).allMatch(axis -> domain.levels(axis) == 0);
    if (continuous && Arrays.equals(best.x, end)) {
      return best;
    }
    best = wander(best);
    return better(best, domain.nearest(descend(gradients.get(), best.x)).stream().toList());
  }

  private double[] descend(Gradients gradients, double[] start) {
    double[] lower = new double[start.length];
    double[] upper = new double[start.length];
    Arrays.setAll(lower, axis -> domain.levels(axis) > 0 ? start[axis] : 0);
    Arrays.setAll(upper, axis -> domain.levels(axis) > 0 ? start[axis] : 1);
    return BoundedQuasiNewton.within(lower, upper)
        .firstStep(0.02)
        .evaluations(200)
        .minimize(gradients::mean, start)
        .point();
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
      double before = best.cost;
      best = better(best, steps);
      reach *= best.cost < before ? 0.95 : 0.5;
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
    return lowest(rivals, 1).stream()
        .filter(rival -> rival.cost < incumbent.cost)
        .findFirst()
        .orElse(incumbent);
  }

  private List<Scored> lowest(List<double[]> candidates, int count) {
    if (candidates.isEmpty()) {
      return List.of();
    }
    double[] costs = model.means(Points.of(domain.dimension(), candidates));
    return IntStream.range(0, costs.length)
        .mapToObj(i -> new Scored(candidates.get(i), costs[i]))
        .sorted(Comparator.comparingDouble(scored -> scored.cost))
        .limit(count)
        .toList();
  }
}
