package dev.dowser.core;

/** A black box with one output. {@link Objective} is the general form. */
@FunctionalInterface
public interface Simulator {
  /** The output at a point. An exception, NaN or infinity makes a failed trial. */
  double simulate(Point point) throws Exception;
}
