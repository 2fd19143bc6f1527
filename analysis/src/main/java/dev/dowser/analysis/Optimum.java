package dev.dowser.analysis;

import dev.dowser.core.Point;
import dev.dowser.core.Study;
import dev.dowser.core.model.Moments;
import java.util.List;

/**
 * The model's recommendation: the feasible point with the best predicted output. Under noise it is
 * a better guess than the luckiest trial, and it need not have been run.
 */
public final class Optimum {
  private final Point point;
  private final Moments belief;
  private final boolean feasible;

  private Optimum(Point point, Moments belief, boolean feasible) {
    this.point = point;
    this.belief = belief;
    this.feasible = feasible;
  }

  /** Where the study's model is lowest, or highest if the study maximises. */
  public static Optimum of(Study study) {
    LowestMean.Scored lowest = new LowestMean(study).find();
    Point point = study.space().decode(lowest.x);
    return new Optimum(point, study.predict(List.of(point)).get(0), lowest.risk == 0);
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

  /**
   * Whether the point was run and found feasible, or has a 95% chance to succeed and obey the
   * constraints on outputs. If no point does, this is the one with the best chance.
   */
  public boolean isFeasible() {
    return feasible;
  }

  @Override
  public String toString() {
    return mean() + " ± " + sd() + " at " + point;
  }
}
