package dev.dowser.core.history;

import dev.dowser.core.Trial;

/** A trial, with where its point lies in the present space. Equal if the trials are. */
public final class PlacedTrial {
  private final Trial trial;
  private final double[] place;
  private final boolean inside;
  private final boolean modelled;

  PlacedTrial(Trial trial, double[] place, boolean inside, boolean modelled) {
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

  PlacedTrial with(Trial changed) {
    return new PlacedTrial(changed, place, inside, modelled);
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
