package dev.dowser.core.goal;

import dev.dowser.core.calibration.MeasuredOutput;
import dev.dowser.core.calibration.Measurements;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.settings.ProviderChoice;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Observed;
import dev.dowser.core.task.Task;
import java.util.List;
import java.util.Map;

/** The goal posterior, from measured data and an emulator of the outputs. */
record Calibration(Measurements outputs) implements GoalDefinition {
  // Each feature has a model of its own, which is fitted at every step.
  private static final int MOST_OUTPUTS = 100;

  static Calibration of(GoalOptions options) {
    if (options.hasThreshold() || options.bandwidth().isPresent()) {
      throw new InvalidInputException(
          options.hasThreshold() ? "threshold" : "bandwidth",
          "is for a discrepancy, and does not go with a posterior from observed data, whose errors set the posterior's width; remove it");
    }
    if (options.observed().size() > MOST_OUTPUTS) {
      throw new InvalidInputException(
          "observed", "names more than " + MOST_OUTPUTS + " outputs; join them in lists");
    }
    if (options.observed().stream().map(Observed::output).anyMatch(options.output()::equals)) {
      throw new InvalidInputException(
          "output",
          "with observed data this names the misfit that Dowser computes, and '%s' is observed; remove it, or give another name"
              .formatted(options.output()));
    }
    return new Calibration(new Measurements(options.output(), options.observed()));
  }

  @Override
  public Goal goal() {
    return Goal.POSTERIOR;
  }

  @Override
  public String description() {
    return "a posterior from observed data";
  }

  @Override
  public void check(Task task, ProviderChoice surrogate) {
    for (MeasuredOutput each : outputs.outputs()) {
      if (!task.isNoisy() && !each.hasStatedErrors() && each.size() == 1) {
        throw new InvalidInputException(
            "observed." + each.name(),
            "one value cannot tell the size of its own error; give its sd, or set noisy = true if the simulator's scatter is the error");
      }
    }
    surrogate.refuseOutputUnits("observed data; remove it, and state errors as sd");
  }

  @Override
  public List<String> notes() {
    return outputs.outputs().stream()
        .filter(each -> each.missing() > 0)
        .map(
            each ->
                "%s of the %s measurements of '%s' are missing, and left out"
                    .formatted(each.missing(), each.missing() + each.size(), each.name()))
        .toList();
  }

  @Override
  public Map<String, Object> surrogateDefaults(Task task) {
    return Map.of("transform", "none", "noise", task.isNoisy() ? "auto" : "constant");
  }

  @Override
  public boolean constrainsOutputs() {
    return true;
  }

  @Override
  public int initialSize(int dimension) {
    return Math.max(20, 4 * dimension);
  }

  @Override
  public boolean startsFromPrior() {
    return true;
  }

  @Override
  public String defaultStrategy(String surrogate) {
    return "tempered-us";
  }

  @Override
  public boolean expectsSmoothness() {
    return true;
  }

  @Override
  public boolean dependsOnNoise() {
    return true;
  }
}
