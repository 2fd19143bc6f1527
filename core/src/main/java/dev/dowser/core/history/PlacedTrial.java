package dev.dowser.core.history;

import dev.dowser.core.Trial;
import dev.dowser.core.task.Memory;

/** A trial, with where its point lies in the present space. Equal if the trials are. */
public final class PlacedTrial {
  private final Trial trial;
  private final double[] place;
  private final Standing standing;
  private final boolean fitsHold;

  /**
   * How a point fits the present space.
   *
   * @param inside whether it is within the bounds, and obeys the constraints on parameters
   * @param modelled whether the axes have a place for it
   * @param complete whether every parameter that is active there has a value
   */
  record Standing(boolean inside, boolean modelled, boolean complete) {}

  PlacedTrial(Trial trial, double[] place, Standing standing) {
    this(trial, place, standing, true);
  }

  private PlacedTrial(Trial trial, double[] place, Standing standing, boolean fitsHold) {
    this.fitsHold = fitsHold;
    this.trial = trial;
    this.place = place;
    this.standing = standing;
  }

  /** The trial. */
  public Trial trial() {
    return trial;
  }

  /** Its number. */
  public int number() {
    return trial.number();
  }

  /** Whether it has this status. */
  public boolean is(Trial.Status status) {
    return trial.status() == status;
  }

  /** Whether it is done or has failed, and so has spent budget. */
  public boolean isFinished() {
    return is(Trial.Status.DONE) || is(Trial.Status.FAILED);
  }

  /** Its place in the unit cube, or outside it; not a copy. */
  public double[] place() {
    return place;
  }

  /**
   * Whether it is within the bounds, and obeys the constraints on parameters. A pending trial must
   * also have every value that a run needs.
   */
  public boolean isInside() {
    return standing.inside() && (isComplete() || !is(Trial.Status.PENDING));
  }

  /** Whether every parameter that is now active at its point has a value. */
  boolean isComplete() {
    return standing.complete();
  }

  /** Whether models may use it: it is not cancelled, and its place determines its point. */
  public boolean isModelled() {
    return standing.modelled() && !is(Trial.Status.CANCELLED);
  }

  /** The fits stored with it; none if they may have learned from a result since cancelled. */
  public Memory fits() {
    return fitsHold ? trial.origin().memory() : Memory.EMPTY;
  }

  /** This trial, hidden from a model. */
  public PlacedTrial unmodelled() {
    return new PlacedTrial(
        trial, place, new Standing(standing.inside(), false, standing.complete()), fitsHold);
  }

  PlacedTrial with(Trial changed) {
    return new PlacedTrial(changed, place, standing, fitsHold);
  }

  PlacedTrial withoutFits() {
    return new PlacedTrial(trial, place, standing, false);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof PlacedTrial placed && trial.equals(placed.trial);
  }

  @Override
  public int hashCode() {
    return trial.hashCode();
  }
}
