package dev.dowser.acquisition.candidate;

import dev.dowser.core.strategy.Attempt;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where a new point may not go: onto a tried one unless the study is noisy, or within a radius of a
 * pending one. The radius follows the spacing of the trials there, so a batch can still refine.
 */
public final class ExclusionZones {
  // Points nearer than this count as one run.
  private static final double SAME_POINT = 1e-7;

  // The radius, as a share of the local spacing and at most: a diverse batch against one that
  // refines.
  private static final double SHARE_OF_SPACING = 0.3;
  private static final double LARGEST_RADIUS = 0.1;

  private final Domain domain;
  private final List<double[]> tried;
  private final List<double[]> pending;
  private final List<double[]> finished;
  private final double[] radii;

  /** The zones around the situation's trials. */
  public ExclusionZones(Task task, Situation situation) {
    domain = task.domain();
    List<Attempt> history = situation.history();
    tried = task.isNoisy() ? List.of() : history.stream().map(Attempt::point).toList();
    pending = situation.pending();
    finished = history.stream().filter(each -> !each.isPending()).map(Attempt::point).toList();
    radii = pending.stream().mapToDouble(x -> radius(x, pending.size())).toArray();
  }

  /** Whether {@code x} may be proposed. */
  public boolean admits(double[] x) {
    return zoneContaining(x) < 0
        && tried.stream().noneMatch(t -> domain.squaredDistance(x, t) < SAME_POINT * SAME_POINT);
  }

  /** Whether {@code x} may be proposed together with the others of a batch. */
  public boolean admits(double[] x, List<double[]> others) {
    double gap = Math.sqrt(squaredGap(domain, x, others));
    return (gap >= LARGEST_RADIUS || gap >= radius(x, pending.size() + others.size())) && admits(x);
  }

  /** The squared distance from {@code x} to the nearest of the others; 1 if there is none. */
  public static double squaredGap(Domain domain, double[] x, List<double[]> others) {
    return others.stream().mapToDouble(each -> domain.squaredDistance(x, each)).min().orElse(1);
  }

  /** A valid point that may be proposed: {@code x}, or else x pushed clear of pending points. */
  public Optional<double[]> near(double[] x) {
    Optional<double[]> place = Optional.of(x);
    for (int pushes = 0; pushes < 4 && place.isPresent(); pushes++) {
      double[] here = place.get();
      int index = zoneContaining(here);
      if (index < 0) {
        break;
      }
      double[] centre = pending.get(index);
      double gap = Math.sqrt(domain.squaredDistance(here, centre));
      double stretch = 1.001 * radii[index] / Math.max(gap, Double.MIN_NORMAL);
      double[] pushed = new double[x.length];
      Arrays.setAll(pushed, axis -> centre[axis] + stretch * (here[axis] - centre[axis]));
      place = domain.nearest(pushed);
    }
    return place.filter(this::admits);
  }

  /**
   * The local penalty Σ log(1 - exp(-r² / (2 ρ)²)) over the pending points, at distance r and of
   * radius ρ.
   */
  double logPenalty(double[] x, double[] gradient) {
    Arrays.fill(gradient, 0);
    double sum = 0;
    for (int i = 0; i < radii.length; i++) {
      double[] centre = pending.get(i);
      double squaredWidth = 4 * radii[i] * radii[i];
      double z = domain.squaredDistance(x, centre) / squaredWidth + 1e-12;
      sum += Math.log(-Math.expm1(-z));
      double slope = 2 / squaredWidth / Math.expm1(z);
      for (int axis = 0; axis < x.length; axis++) {
        gradient[axis] += domain.isCategorical(axis) ? 0 : slope * (x[axis] - centre[axis]);
      }
    }
    return sum;
  }

  private int zoneContaining(double[] x) {
    return IntStream.range(0, radii.length)
        .filter(i -> domain.squaredDistance(x, pending.get(i)) < radii[i] * radii[i])
        .findFirst()
        .orElse(-1);
  }

  private double radius(double[] x, int pendingCount) {
    double spacing = Math.min(spacing(x), Math.pow(pendingCount + 1.0, -1.0 / domain.dimension()));
    return Math.max(SAME_POINT, Math.min(LARGEST_RADIUS, SHARE_OF_SPACING * spacing));
  }

  private double spacing(double[] x) {
    return Math.sqrt(
        finished.stream()
            .mapToDouble(other -> domain.squaredDistance(x, other))
            .sorted()
            .skip(domain.dimension() + 1L)
            .findFirst()
            .orElse(1));
  }
}
