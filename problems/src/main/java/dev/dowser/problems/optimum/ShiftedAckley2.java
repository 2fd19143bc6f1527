package dev.dowser.problems.optimum;

/** Ackley's function moved, so that trying the centre of the box gains nothing. */
public final class ShiftedAckley2 extends Ackley {
  public ShiftedAckley2() {
    super("ackley2-shifted", "ackley2 with its funnel off centre; 2 inputs", 11.3, -7.6);
  }
}
