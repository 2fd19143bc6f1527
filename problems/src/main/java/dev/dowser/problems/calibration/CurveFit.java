package dev.dowser.problems.calibration;

import dev.dowser.core.Outcome;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.collection.Lazy;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Observed;
import dev.dowser.problems.builtin.BuiltInProblem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * A curve y(t) to calibrate, whose likelihood is known. Its data are simulated at known parameters,
 * with normal errors of a stated size unless a subclass says otherwise.
 */
public abstract class CurveFit extends BuiltInProblem {
  private static final String OUTPUT = "curve";

  private final double[] places;
  private final double sd;
  private final double[] generating;
  private final Lazy<double[]> data = new Lazy<>(this::simulateData);

  CurveFit(
      String name,
      String summary,
      Supplier<Space> space,
      double[] places,
      double sd,
      double... generating) {
    super(name, summary, Goal.POSTERIOR, space);
    this.places = places;
    this.sd = sd;
    this.generating = generating;
  }

  /** The curve at t, without errors. */
  abstract double curve(double[] x, double t);

  /** One measurement of a point of the curve. */
  double measure(double mean, SplittableRandom random) {
    return mean + sd * random.nextGaussian();
  }

  /** The log-likelihood of one measurement, up to a constant. */
  double logLikelihood(double measured, double mean) {
    return -(measured - mean) * (measured - mean) / (2 * sd * sd);
  }

  /** The exact log-likelihood of the data, up to a constant. */
  public final double logLikelihood(Point point) {
    double[] curve = curve(point.reals());
    return IntStream.range(0, places.length)
        .mapToDouble(i -> logLikelihood(data.get()[i], curve[i]))
        .sum();
  }

  /** The root mean square of the residuals. */
  @Override
  protected final double value(double[] x) {
    return MathArrays.distance(curve(x), data.get()) / Math.sqrt(places.length);
  }

  @Override
  public final Outcome run(Point point, long seed) {
    double[] curve = isNoisy() ? measured(point.reals(), seed) : curve(point.reals());
    return Outcome.of(MathArrays.distance(curve, data.get()) / Math.sqrt(places.length))
        .with(OUTPUT, curve);
  }

  @Override
  public final double simulate(Point point, long seed) {
    return run(point, seed).outputs().values().iterator().next();
  }

  @Override
  public final List<Observed> observed() {
    Observed observed = Observed.of(OUTPUT, data.get()).at("t", places);
    return List.of(isNoisy() ? observed : observed.sd(sd));
  }

  @Override
  public final List<Point> solutions() {
    return List.of(point(generating));
  }

  /** So many places, evenly spaced from one end to the other. */
  static double[] evenly(int count, double first, double last) {
    return IntStream.range(0, count)
        .mapToDouble(i -> first + (last - first) * i / (count - 1))
        .toArray();
  }

  private double[] curve(double[] x) {
    return Arrays.stream(places).map(t -> curve(x, t)).toArray();
  }

  private double[] measured(double[] x, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Arrays.stream(curve(x)).map(mean -> measure(mean, random)).toArray();
  }

  private double[] simulateData() {
    return measured(generating, Seeds.derive(0, name()));
  }
}
