package dev.dowser.problems.optimum;

/** Ackley's function as it is usually stated. */
public final class Ackley2 extends Ackley {
  public Ackley2() {
    super("ackley2", "A rippled plain with one narrow funnel, at the centre; 2 inputs", 0, 0);
  }
}
