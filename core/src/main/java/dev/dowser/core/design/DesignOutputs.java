package dev.dowser.core.design;

import dev.dowser.core.Outcome;
import dev.dowser.core.Trial;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.output.ModelledOutputs;
import dev.dowser.core.output.NumberOutput;
import dev.dowser.core.output.ResultFitter;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.system.SystemOutputs;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The output whose statistic is optimised, and those that the chances read. Each has a model of its
 * own, whose values rise with it.
 *
 * @param main the first of them
 * @param problem what is asked of them
 */
public record DesignOutputs(String main, DesignProblem problem) implements ModelledOutputs {
  @Override
  public List<String> names() {
    return Stream.concat(Stream.of(main), problem.constrainedOutputs().stream())
        .distinct()
        .toList();
  }

  @Override
  public Outcome leading(Outcome given) {
    Outcome leading = new NumberOutput(main, false).leading(given);
    for (ChanceConstraint chance : problem.chances()) {
      if (leading.failure().isPresent()) {
        return leading;
      }
      Outcome own;
      try {
        own = new SystemOutputs(main, chance.event()).leading(given);
      } catch (InvalidInputException lacking) {
        throw ChanceConstraint.fault(chance.text(), lacking.problem());
      }
      Map<String, Double> numbers = new LinkedHashMap<>(leading.outputs());
      numbers.putAll(own.outputs());
      leading = own.failure().isPresent() ? own : Outcome.of(numbers);
    }
    return leading;
  }

  @Override
  public void requireInLater(Outcome given) {
    problem
        .chances()
        .forEach(chance -> new SystemOutputs(main, chance.event()).requireInLater(given));
  }

  @Override
  public ResultFitter fitter(String output, Surrogate.Fitter surrogate) {
    return problem.chances().stream()
        .filter(chance -> chance.event().outputs().contains(output))
        .map(chance -> new SystemOutputs(main, chance.event()).fitter(output, surrogate))
        .findFirst()
        .orElseGet(() -> ResultFitter.of(surrogate, Trial::value, false));
  }
}
