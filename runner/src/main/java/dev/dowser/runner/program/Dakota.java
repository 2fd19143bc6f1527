package dev.dowser.runner.program;

import dev.dowser.core.Outcome;
import dev.dowser.core.Parameter;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.runner.text.Excerpt;
import dev.dowser.runner.text.NumberText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The standard parameters and results files of Sandia's Dakota, for an existing driver. */
record Dakota(List<String> responses, Path parametersFile, Path resultsFile, Path inputs)
    implements Protocol {
  private static final Pattern WORD = Pattern.compile("\\S++");

  static final Option<List<String>> RESPONSES =
      Option.of(
          "responses",
          OptionType.listOf(OptionType.text().where("a name without spaces", Dakota::isWord))
              .where(
                  "a list of different names", names -> Set.copyOf(names).size() == names.size()),
          "Dakota: the driver's responses in order; by default the study's output alone");
  static final Option<Path> PARAMETERS_FILE =
      Option.of(
              "parameters-file", RunFolder.RELATIVE_PATH, "Dakota: the file that the driver reads")
          .orElse("params.in");
  static final Option<Path> RESULTS_FILE =
      Option.of("results-file", RunFolder.RELATIVE_PATH, "Dakota: the file that the driver writes")
          .orElse("results.out");

  // Spelled as in Dakota's input file, so that the line can be carried over.
  static final Option<FileList> COPY_FILES =
      Option.of(
          "copy_files", FileList.TYPE, "Dakota: files and folders copied under their last names");

  static Dakota of(Options options, ProgramInputs values, List<String> outputs, Path inputs) {
    List<String> responses = options.find(RESPONSES).orElse(outputs);
    // Values count by position, which cannot be guessed.
    if (!options.has(RESPONSES) && outputs.size() > 1) {
      throw new InvalidInputException(
          RESPONSES.name(),
          "is needed for several outputs; list " + outputs + " in the driver's order");
    }
    for (String output : outputs) {
      if (!responses.contains(output)) {
        throw new InvalidInputException(
            RESPONSES.name(), "lacks the study's output '" + output + "'; add it, or set `output`");
      }
    }
    // A driver may read its variables by position, so none is ever left out.
    for (Parameter parameter : values.conditional()) {
      Object value =
          ProgramInputs.requireOtherwise("protocol", parameter, "Dakota's parameters file");
      if (!isWord(value.toString())) {
        throw new InvalidInputException(
            "protocol",
            "Dakota's files need one word for the otherwise of %s, not '%s'; change it"
                .formatted(parameter.name(), value));
      }
    }
    for (String name : values.examples().keySet()) {
      if (!isWord(name)) {
        throw new InvalidInputException(
            "protocol", "Dakota's files allow no space in the name '" + name + "'; rename it");
      }
    }
    return new Dakota(responses, options.get(PARAMETERS_FILE), options.get(RESULTS_FILE), inputs);
  }

  @Override
  public List<ResultFile> resultFiles() {
    return List.of(ResultFile.of(resultsFile));
  }

  @Override
  public List<String> arguments() {
    return List.of(parametersFile.toString(), resultsFile.toString());
  }

  // Dakota lets a driver call the programs beside the input file by their bare names.
  @Override
  public List<String> searchPathPrefix() {
    return List.of(".", inputs.toString());
  }

  @Override
  public Map<String, String> environment() {
    return Map.of(
        "DAKOTA_PARAMETERS_FILE",
        parametersFile.toString(),
        "DAKOTA_RESULTS_FILE",
        resultsFile.toString());
  }

  @Override
  public void prepare(Path folder, Map<String, Object> values, int trial) throws IOException {
    Files.createDirectories(folder.resolve(parametersFile).getParent());
    Files.writeString(folder.resolve(parametersFile), parameters(values, trial));
  }

  @Override
  public Outcome read(Path folder, Consumer<String> notes) throws IOException {
    return results(new OutputFile(folder.resolve(resultsFile)).readAll());
  }

  String parameters(Map<String, Object> values, int trial) {
    StringBuilder text = new StringBuilder(line(values.size(), "variables"));
    List<String> continuous = new ArrayList<>();
    int position = 0;
    for (Map.Entry<String, Object> variable : values.entrySet()) {
      position++;
      text.append(line(variable.getValue(), variable.getKey()));
      if (variable.getValue() instanceof Double) {
        continuous.add(line(position, "DVV_" + (continuous.size() + 1) + ":" + variable.getKey()));
      }
    }
    text.append(line(responses.size(), "functions"));
    for (int i = 0; i < responses.size(); i++) {
      text.append(line(1, "ASV_" + (i + 1) + ":" + responses.get(i)));
    }
    text.append(line(continuous.size(), "derivative_variables"));
    continuous.forEach(text::append);
    return text + line(0, "analysis_components") + line(trial, "eval_id") + line(0, "metadata");
  }

  /** Values count by position, unless their labels are the responses' names in another order. */
  Outcome results(String text) {
    if (text.stripLeading().regionMatches(true, 0, "fail", 0, 4)) {
      return Outcome.failed("the driver reported " + Excerpt.quoted(text));
    }
    int derivatives = text.indexOf('[');
    while (derivatives > 0 && !Character.isWhitespace(text.charAt(derivatives - 1))) {
      derivatives = text.indexOf('[', derivatives + 1);
    }
    List<Double> values = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    boolean mayBeLabel = false;
    Matcher word = WORD.matcher(text).region(0, derivatives < 0 ? text.length() : derivatives);
    while (word.find()) {
      OptionalDouble value = NumberText.parse(word.group());
      if (value.isPresent()) {
        values.add(value.getAsDouble());
      } else if (mayBeLabel) {
        labels.add(word.group());
      } else {
        throw new InvalidInputException(
            resultsFile + " has " + Excerpt.quoted(word.group()) + " where a number should be");
      }
      mayBeLabel = value.isPresent();
    }
    if (values.size() != responses.size()) {
      throw new InvalidInputException(
          "%s has %s values, and `responses` names %s: %s"
              .formatted(resultsFile, values.size(), responses.size(), responses));
    }
    List<String> order = labels.containsAll(responses) ? labels : responses;
    Map<String, Double> outputs = new LinkedHashMap<>();
    responses.forEach(name -> outputs.put(name, values.get(order.indexOf(name))));
    return Outcome.of(outputs);
  }

  private static String line(Object value, String label) {
    Object text = value instanceof Double real ? String.format(Locale.ROOT, "%.16e", real) : value;
    return String.format(Locale.ROOT, "%43s %s\n", text, label);
  }

  private static boolean isWord(String name) {
    return WORD.matcher(name).matches();
  }
}
