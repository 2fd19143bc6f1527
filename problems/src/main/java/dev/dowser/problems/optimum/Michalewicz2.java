package dev.dowser.problems.optimum;

/** Michalewicz's function of two inputs. */
public final class Michalewicz2 extends Michalewicz {
  public Michalewicz2() {
    super(2);
  }
}
