package dev.dowser.problems.optimum;

/** Michalewicz's function of ten inputs. */
public final class Michalewicz10 extends Michalewicz {
  public Michalewicz10() {
    super(10);
  }
}
