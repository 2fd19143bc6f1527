package dev.dowser.cli.text;

import dev.dowser.core.Parameter;
import dev.dowser.core.Prior;
import dev.dowser.core.Study;
import dev.dowser.core.design.RunMap;
import dev.dowser.core.goal.DesignUnderUncertainty;
import dev.dowser.core.text.Decimals;
import dev.dowser.core.text.SettingText;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Parameters and settings for display, with numbers spelled as in {@link Figures} but not rounded.
 * Their own {@code toString} cannot change, because journals store it to detect edits.
 */
public final class Descriptions {
  private Descriptions() {}

  /** A parameter's range or choices, as in "1e-9 to 1e-8, log scale". */
  public static String of(Parameter parameter) {
    return values(parameter)
        + parameter.condition().map(text -> ", when " + text).orElse("")
        + parameter
            .otherwise()
            .map(
                value ->
                    ", otherwise "
                        + (value instanceof String ? "'" + value + "'" : ofChoice(value)))
            .orElse("");
  }

  private static String values(Parameter parameter) {
    if (parameter instanceof Parameter.Choice choice) {
      return choice.choices().stream()
          .map(Descriptions::ofChoice)
          .collect(Collectors.joining(", ", "one of [", choice.isOrdered() ? "], ordered" : "]"));
    }
    Parameter.Range range = (Parameter.Range) parameter;
    if (range.low() == range.high()) {
      return "fixed at " + number(range, range.low());
    }
    double step = range.step().orElse(0);
    return (range.isInteger() ? "integer " : "")
        + number(range, range.low())
        + " to "
        + number(range, range.high())
        + (step > (range.isInteger() ? 1 : 0) ? ", step " + number(range, step) : "")
        + (range.isLogScale() ? ", log scale" : "")
        + (range.prior().equals(Prior.uniform())
            ? ""
            : ", " + Decimals.respell(range.prior().toString()));
  }

  /** One of a parameter's choices. */
  public static String ofChoice(Object choice) {
    return choice instanceof Double real ? Decimals.exact(real) : choice.toString();
  }

  /** The study's settings, in their order. */
  public static Map<String, String> settings(Study study) {
    Map<String, String> shown = new LinkedHashMap<>(study.settings());
    shown.replaceAll(SettingText::of);
    Optional<RunMap> map =
        DesignUnderUncertainty.of(study.task()).map(goal -> goal.problem().map());
    map.map(RunMap::designs)
        .orElse(study.space())
        .parameters()
        .forEach(p -> shown.replace("parameters." + p.name(), of(p)));
    map.flatMap(RunMap::uncertain).stream()
        .flatMap(space -> space.parameters().stream())
        .forEach(p -> shown.replace("uncertain." + p.name(), of(p)));
    return shown;
  }

  private static String number(Parameter.Range range, double value) {
    return range.isInteger() ? Long.toString((long) value) : Decimals.exact(value);
  }
}
