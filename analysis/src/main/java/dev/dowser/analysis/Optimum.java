package dev.dowser.analysis;

import dev.dowser.core.Point;
import dev.dowser.core.Study;
import dev.dowser.core.model.Moments;
import dev.dowser.core.numerics.Seeds;
import java.util.List;

/**
 * The model's recommendation: the valid point with the best predicted output. Under noise it is a
 * better guess than the luckiest trial, and it need not have been run.
 */
public final class Optimum {
  private final Point point;
  private final Moments belief;

  private Optimum(Point point, Moments belief) {
    this.point = point;
    this.belief = belief;
  }

  /** Where the study's model is lowest, or highest if the study maximises. */
  public static Optimum of(Study study) {
    long seed = Seeds.derive(study.task().seed(), "optimum");
    double[] lowest = new LowestMean(study.model(), study.task().domain(), seed).find();
    Point point = study.space().decode(lowest);
    return new Optimum(point, study.predict(List.of(point)).get(0));
  }

  /** The parameters' values. */
  public Point point() {
    return point;
  }

  /** The output expected there. */
  public double mean() {
    return belief.mean();
  }

  /** The model's doubt about {@link #mean}, as a standard deviation without the noise. */
  public double sd() {
    return belief.sd();
  }

  @Override
  public String toString() {
    return mean() + " ± " + sd() + " at " + point;
  }
}
