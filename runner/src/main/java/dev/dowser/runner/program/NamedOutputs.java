package dev.dowser.runner.program;

import dev.dowser.core.Outcome;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Each output is picked out of a log or a result file by a rule of its own. */
record NamedOutputs(Map<String, OutputRule> rules) implements Protocol {
  static final Option<NamedOutputs> OUTPUTS =
      Option.of(
          "outputs",
          OptionType.tableOf(OutputRule.TYPE).map(NamedOutputs::new),
          "Where each output is found; by default on the last line of standard output");

  @Override
  public List<Path> resultFiles() {
    return rules.values().stream().map(OutputRule::file).distinct().toList();
  }

  @Override
  public Outcome read(Path folder) throws IOException {
    Map<String, Double> outputs = new LinkedHashMap<>();
    for (Map.Entry<String, OutputRule> rule : rules.entrySet()) {
      try {
        outputs.put(rule.getKey(), rule.getValue().read(folder, rule.getKey()));
      } catch (InvalidInputException fault) {
        throw new InvalidInputException(rule.getKey() + ": " + fault.problem());
      }
    }
    return Outcome.of(outputs);
  }
}
