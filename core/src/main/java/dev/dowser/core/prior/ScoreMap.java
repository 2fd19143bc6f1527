package dev.dowser.core.prior;

import dev.dowser.core.axis.Interval;
import dev.dowser.core.collection.Lazy;
import dev.dowser.core.collection.WeakCache;
import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.InputPrior;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * Maps each axis of the unit cube to its normal score Φ⁻¹(F(x)), where F is the axis's distribution
 * before the bounds cut it. Scores are shifted and scaled so that the prior, to four standard
 * deviations either side, spans the unit interval. So the bounds do not matter to a distance
 * between mapped points. An axis whose distribution has ends of its own, or is part of a mixture,
 * is only shifted and scaled, and a uniform one stays as it is.
 */
public final class ScoreMap {
  // A wider span makes a model expect a smoother function of the scores.
  private static final double SPAN = 4;
  // Enough to give a mixture's standard deviation to about a percent.
  private static final int MIXTURE_POINTS = 1024;

  // Every step of a search asks for the map, and a mixture's takes a sample.
  private static final WeakCache<InputPrior, ScoreMap> BY_PRIOR = new WeakCache<>();

  private final List<AxisMap> axes;

  private ScoreMap(List<AxisMap> axes) {
    this.axes = axes;
  }

  /** The map of a domain's prior. */
  public static ScoreMap of(Domain domain) {
    return domain.prior().isUniform()
        ? identity(domain.dimension())
        : BY_PRIOR.get(domain.prior(), () -> ofAxes(domain));
  }

  private static ScoreMap ofAxes(Domain domain) {
    AxisMap[] axes = new AxisMap[domain.dimension()];
    Map<Integer, Marginal> own = OwnMarginals.of(domain.prior());
    Lazy<Points> sample =
        new Lazy<>(() -> domain.prior().fromUniform(Designs.sobol(MIXTURE_POINTS, axes.length, 0)));
    Arrays.setAll(
        axes,
        axis -> {
          Marginal marginal = own.get(axis);
          return marginal != null ? ofMarginal(marginal) : ofSample(sample.get().column(axis));
        });
    return new ScoreMap(List.of(axes));
  }

  /** The map that moves no point. */
  public static ScoreMap identity(int dimension) {
    return new ScoreMap(Collections.nCopies(dimension, new Affine(0, 1)));
  }

  /** The map that only shifts and scales each axis, so that the same span of the prior fits. */
  public ScoreMap linear() {
    return new ScoreMap(axes.stream().map(AxisMap::linear).toList());
  }

  /** Whether every point stays where it is. */
  public boolean isIdentity() {
    return axes.stream().allMatch(axis -> axis instanceof Affine map && map.isIdentity());
  }

  /** Whether every axis is only shifted and scaled, as a normal one is. */
  public boolean isAffine() {
    return axes.stream().allMatch(Affine.class::isInstance);
  }

  /** Whether an axis stays as it is. */
  public boolean keeps(int axis) {
    return axes.get(axis) instanceof Affine map && map.isIdentity();
  }

  /** The mapped point. */
  public double[] at(double[] x) {
    double[] mapped = new double[x.length];
    Arrays.setAll(mapped, axis -> axes.get(axis).at(x[axis]));
    return mapped;
  }

  /** The mapped points. */
  public Points at(Points points) {
    if (isIdentity()) {
      return points;
    }
    double[][] columns = new double[axes.size()][points.size()];
    for (int axis = 0; axis < columns.length; axis++) {
      AxisMap map = axes.get(axis);
      double[] column = points.column(axis);
      for (int i = 0; i < column.length; i++) {
        columns[axis][i] =
            i > 0 && column[i] == column[i - 1] ? columns[axis][i - 1] : map.at(column[i]);
      }
    }
    return Points.ofColumns(columns);
  }

  /** The map's derivative along one axis, at the coordinate {@code u}. */
  public double slope(int axis, double u) {
    return axes.get(axis).slope(u);
  }

  /** The length, on the cube, of the narrowest axis's share of the unit interval. */
  public double narrowestSpan() {
    return axes.stream().mapToDouble(AxisMap::span).min().orElse(1);
  }

  /** The log of a prior's density in the mapped coordinates, at points of the cube. */
  public double[] logDensities(InputPrior prior, Points points) {
    double[] logs = prior.logDensities(points);
    for (int axis = 0; axis < points.dimension(); axis++) {
      for (int i = 0; i < logs.length; i++) {
        logs[i] -= Math.log(slope(axis, points.column(axis)[i]));
      }
    }
    return logs;
  }

  /** Turns a gradient by the mapped coordinates of {@code x} into one by its own. */
  public void pullBack(double[] gradient, double[] x) {
    Arrays.setAll(gradient, axis -> gradient[axis] * slope(axis, x[axis]));
  }

  private static AxisMap ofSample(double[] column) {
    double mean = Arrays.stream(column).average().orElseThrow();
    double sd =
        Math.sqrt(Arrays.stream(column).map(u -> (u - mean) * (u - mean)).sum() / column.length);
    return new Affine(Math.max(0, mean - SPAN * sd), Math.min(1, mean + SPAN * sd));
  }

  private static AxisMap ofMarginal(Marginal marginal) {
    if (!(marginal instanceof Truncated cut)) {
      return new Affine(0, 1);
    }
    double low = cut.atScore(-SPAN);
    double high = cut.atScore(SPAN);
    Marginal whole = cut.whole();
    boolean hasEnds =
        whole instanceof Beta || whole instanceof Triangular || whole instanceof Rectangular;
    boolean isNormal =
        cut.interval().logarithmic() ? whole instanceof Lognormal : whole instanceof Normal;
    return hasEnds || (isNormal && cut.interval().shift() == 0)
        ? new Affine(low, high)
        : Scores.spanning(cut, low, high);
  }

  private interface AxisMap {
    double at(double u);

    double slope(double u);

    double span();

    AxisMap linear();
  }

  /** Takes {@code low} to 0 and {@code high} to 1. */
  private record Affine(double low, double high) implements AxisMap {
    @Override
    public double at(double u) {
      return (u - low) / (high - low);
    }

    @Override
    public double slope(double u) {
      return 1 / (high - low);
    }

    @Override
    public double span() {
      return high - low;
    }

    @Override
    public AxisMap linear() {
      return this;
    }

    boolean isIdentity() {
      return low == 0 && high == 1;
    }
  }

  /** Undoes the compression of an axis whose upper bound lies far out in a heavy tail. */
  private record Values(Interval interval, Affine scale) implements AxisMap {
    @Override
    public double at(double u) {
      double inner = Math.max(0, Math.min(1, u));
      return scale.at(interval.at(inner)) + slope(inner) * (u - inner);
    }

    @Override
    public double slope(double u) {
      return interval.slope(interval.at(u)) * scale.slope(0);
    }

    @Override
    public double span() {
      return interval.fraction(scale.high) - interval.fraction(scale.low);
    }

    @Override
    public AxisMap linear() {
      return this;
    }
  }

  /** The scores between {@code first} and {@code last}, and a straight line beyond them. */
  private record Scores(Truncated cut, double first, double last, Affine scale) implements AxisMap {
    // Further out, a steep map would only magnify the rounding of a place.
    private static final double LARGEST = 7;

    static Scores spanning(Truncated cut, double low, double high) {
      double first = Math.min(low, place(cut, -LARGEST));
      double last = Math.max(high, place(cut, LARGEST));
      Scores plain = new Scores(cut, first, last, new Affine(0, 1));
      Affine scale = new Affine(plain.at(low), plain.at(high));
      return new Scores(cut, plain.first, plain.last, scale);
    }

    @Override
    public double at(double u) {
      double inner = Math.max(first, Math.min(last, u));
      return scale.at(score(inner)) + (u == inner ? 0 : slope(inner) * (u - inner));
    }

    @Override
    public double slope(double u) {
      double inner = Math.max(first, Math.min(last, u));
      double x = cut.interval().at(inner);
      double ratio = Math.exp(cut.whole().logDensity(x) - StandardNormal.logDensity(score(inner)));
      return ratio * cut.interval().slope(x) * scale.slope(0);
    }

    @Override
    public double span() {
      return 1 / slope(cut.quantile(0.5));
    }

    @Override
    public AxisMap linear() {
      Interval interval = cut.interval();
      double low = cut.atScore(-SPAN);
      double high = cut.atScore(SPAN);
      return interval.shift() == 0
          ? new Affine(low, high)
          : new Values(interval, new Affine(interval.at(low), interval.at(high)));
    }

    private static double place(Truncated cut, double score) {
      Interval interval = cut.interval();
      return interval.fraction(
          Math.max(interval.low(), Math.min(interval.high(), cut.whole().atScore(score))));
    }

    private double score(double u) {
      return cut.whole().score(cut.interval().at(u));
    }
  }
}
