package dev.dowser.core.design;

import dev.dowser.core.numerics.Points;

/** Outcomes of everything that varies by chance, which apply to any design. */
public final class Scenarios {
  private final Points scores;
  private final Points values;

  Scenarios(Points scores, Points values) {
    this.scores = scores;
    this.values = values;
  }

  /** Their independent standard normal scores. */
  public Points scores() {
    return scores;
  }

  /**
   * The score of each parameter with scatter, then the place of each uncertain input on its axis.
   */
  Points values() {
    return values;
  }

  /** How many there are. */
  public int size() {
    return scores.size();
  }

  /** Those at these indices. */
  public Scenarios select(int... indices) {
    return new Scenarios(scores.select(indices), values.select(indices));
  }

  /** These, followed by more. */
  public Scenarios plus(Scenarios more) {
    return new Scenarios(scores.plus(more.scores), values.plus(more.values));
  }
}
