package dev.dowser.cli.text;

import dev.dowser.analysis.text.Decimals;
import dev.dowser.core.Parameter;
import dev.dowser.core.Prior;
import dev.dowser.core.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Parameters and settings for display, with numbers spelled as in {@link Figures} but not rounded.
 * Their own {@code toString} cannot change, because journals store it to detect edits.
 */
public final class Descriptions {
  private static final Pattern DECIMAL =
      Pattern.compile("(?<![\\w.])\\d+\\.\\d+(E-?\\d+)?(?![\\w.])");

  // The other settings hold the user's own text, such as a command, which is shown as it is.
  private static final List<String> NUMERIC_SETTINGS =
      List.of("event", "threshold", "priors.", "surrogate.", "strategy.");

  private Descriptions() {}

  /** A parameter's range or choices, as in "1e-9 to 1e-8, log scale". */
  public static String of(Parameter parameter) {
    if (parameter instanceof Parameter.Choice choice) {
      return choice.choices().stream()
          .map(Descriptions::ofChoice)
          .collect(Collectors.joining(", ", "one of [", "]"));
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
        + (range.prior().equals(Prior.uniform()) ? "" : ", " + respell(range.prior().toString()));
  }

  /** One of a parameter's choices. */
  public static String ofChoice(Object choice) {
    return choice instanceof Double real ? Decimals.exact(real) : choice.toString();
  }

  /** The study's settings, in their order. */
  public static Map<String, String> settings(Study study) {
    Map<String, String> shown = new LinkedHashMap<>(study.settings());
    shown.replaceAll(
        (key, value) ->
            NUMERIC_SETTINGS.stream().anyMatch(key::startsWith) ? respell(value) : value);
    study.space().parameters().forEach(p -> shown.replace("parameters." + p.name(), of(p)));
    return shown;
  }

  /** Text that Java or a provider wrote, with numbers such as 1.0E-9 and 2.0 as 1e-9 and 2. */
  public static String respell(String text) {
    return DECIMAL
        .matcher(text)
        .replaceAll(number -> Decimals.exact(Double.parseDouble(number.group())));
  }

  private static String number(Parameter.Range range, double value) {
    return range.isInteger() ? Long.toString((long) value) : Decimals.exact(value);
  }
}
