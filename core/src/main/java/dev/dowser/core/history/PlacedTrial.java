package dev.dowser.core.history;

import dev.dowser.core.Trial;
import dev.dowser.core.task.Memory;

/** A trial, with where its point lies in the present space. Equal if the trials are. */
public final class PlacedTrial {
  private final Trial trial;
  private final double[] place;
  private final boolean inside;
  private final boolean modelled;
  private final boolean fitsHold;

  PlacedTrial(Trial trial, double[] place, boolean inside, boolean modelled) {
    this(trial, place, inside, modelled, true);
  }

  private PlacedTrial(
      Trial trial, double[] place, boolean inside, boolean modelled, boolean fitsHold) {
    this.fitsHold = fitsHold;
    this.trial = trial;
    this.place = place;
    this.inside = inside;
    this.modelled = modelled;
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

  /** Whether it is within the bounds, and obeys the constraints on parameters. */
  public boolean isInside() {
    return inside;
  }

  /** Whether models may use it: it is not cancelled, and its place determines its point. */
  public boolean isModelled() {
    return modelled && !is(Trial.Status.CANCELLED);
  }

  /** The fits stored with it; none if they may have learned from a result since cancelled. */
  public Memory fits() {
    return fitsHold ? trial.origin().memory() : Memory.EMPTY;
  }

  /** This trial, hidden from a model. */
  public PlacedTrial unmodelled() {
    return new PlacedTrial(trial, place, inside, false, fitsHold);
  }

  PlacedTrial with(Trial changed) {
    return new PlacedTrial(changed, place, inside, modelled, fitsHold);
  }

  PlacedTrial withoutFits() {
    return new PlacedTrial(trial, place, inside, modelled, false);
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
