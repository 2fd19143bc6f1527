package dev.dowser.runner.program;

import dev.dowser.core.Outcome;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.runner.table.TableRule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Each output is picked out of a log or a result file by a rule of its own. */
record NamedOutputs(Map<String, OutputRule> rules) implements Protocol {
  static final Option<NamedOutputs> OUTPUTS =
      Option.of(
          "outputs",
          OptionType.tableOf(OutputRule.TYPE).map(NamedOutputs::new),
          "Where each output is found; by default on the last line of standard output");

  NamedOutputs {
    rules.forEach(
        (name, rule) -> {
          if (rule.isCurve() && rules.containsKey(name + TableRule.PLACES)) {
            throw new InvalidInputException(
                "'%s%s' holds the places of the curve '%1$s'; rename one of them"
                    .formatted(name, TableRule.PLACES));
          }
        });
  }

  /** Whether a rule gives this output, or the curve whose places it is. */
  boolean gives(String output) {
    return rules.containsKey(output)
        || rules.entrySet().stream()
            .anyMatch(
                rule ->
                    rule.getValue().isCurve() && output.equals(rule.getKey() + TableRule.PLACES));
  }

  @Override
  public List<ResultFile> resultFiles() {
    return rules.values().stream().map(OutputRule::file).distinct().toList();
  }

  @Override
  public Outcome read(Path folder, Consumer<String> notes) throws IOException {
    Outcome outcome = Outcome.of(Map.of());
    for (Map.Entry<String, OutputRule> rule : rules.entrySet()) {
      try {
        outcome = rule.getValue().read(folder, rule.getKey(), outcome, notes);
      } catch (InvalidInputException fault) {
        throw new InvalidInputException(rule.getKey() + ": " + fault.problem());
      }
    }
    return outcome;
  }
}
