package dev.dowser.sampling.design;

import dev.dowser.core.design.ChanceConstraint;
import dev.dowser.core.design.DesignOutputs;
import dev.dowser.core.design.DesignProblem;
import dev.dowser.core.design.Response;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Points;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A number that a design gives: the mean of a response, or one of its upper quantiles. A chance is
 * within its limit just where the margin's quantile of that probability is at most 0.
 *
 * @param response what varies from one scenario to the next
 * @param tail the probability above the quantile; empty for the mean
 * @param sign 1 if a lower number is better, and -1 if a higher one is
 * @param widening a factor on the models' errors
 */
public record Measure(Response response, OptionalDouble tail, double sign, double widening) {
  // Runs that give each response a unit, for which a rough spread will do.
  private static final int SPREAD = 64;

  /**
   * The output's statistic, then the margin of each chance.
   *
   * @param widenings by output
   */
  public static List<Measure> of(
      DesignOutputs outputs,
      boolean isMaximizing,
      Function<String, Model> models,
      ToDoubleFunction<String> widenings) {
    DesignProblem problem = outputs.problem();
    Points runs = problem.spread(SPREAD, 0);
    double side = problem.level().orElse(1) >= 0.5 ? 1 : -1;
    List<Measure> all = new ArrayList<>();
    all.add(
        new Measure(
            Response.ofOutput(outputs.main(), side, runs, models),
            problem.level().stream().map(level -> Math.min(level, 1 - level)).findAny(),
            isMaximizing ? -side : side,
            widenings.applyAsDouble(outputs.main())));
    for (ChanceConstraint chance : problem.chances()) {
      all.add(
          new Measure(
              Response.ofFailure(chance, runs, models),
              OptionalDouble.of(chance.failureLimit()),
              1,
              chance.event().outputs().stream().mapToDouble(widenings).max().orElse(1)));
    }
    return List.copyOf(all);
  }
}
