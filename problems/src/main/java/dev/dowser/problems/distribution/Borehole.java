package dev.dowser.problems.distribution;

import dev.dowser.core.Prior;
import dev.dowser.core.Space;
import dev.dowser.core.task.Event;
import dev.dowser.problems.builtin.KnownEvent;

/**
 * The borehole function: the flow of water through a borehole in m³ a year (Harper and Gupta,
 * 1983): 2π Tu (Hu - Hl) / (ln(r/rw) (1 + Tu/Tl) + 2 L Tu/(rw² Kw)), with the inputs in the order
 * rw, r, Tu, Hu, Tl, Hl, L, Kw.
 */
public final class Borehole extends KnownEvent {
  public Borehole() {
    super(
        "borehole",
        "Water flow between two aquifers; 8 inputs",
        Borehole::inputs,
        Event.above(180),
        2.4615e-3);
  }

  @Override
  protected double value(double[] x) {
    double resistance =
        Math.log(x[1] / x[0]) * (1 + x[2] / x[4]) + 2 * x[6] * x[2] / (x[0] * x[0] * x[7]);
    return 2 * Math.PI * x[2] * (x[3] - x[5]) / resistance;
  }

  private static Space inputs() {
    return Space.builder()
        .real("x1", 0.05, 0.15, Prior.normal(0.1, 0.0161812))
        .real("x2", 100, 50_000, Prior.lognormal(7.71, 1.0056))
        .real("x3", 63_070, 115_600)
        .real("x4", 990, 1110)
        .real("x5", 63.1, 116)
        .real("x6", 700, 820)
        .real("x7", 1120, 1680)
        .real("x8", 9855, 12_045)
        .build();
  }
}
