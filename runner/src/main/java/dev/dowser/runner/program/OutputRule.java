package dev.dowser.runner.program;

import dev.dowser.core.Outcome;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.runner.table.TableRule;
import dev.dowser.runner.text.AnsiCodes;
import dev.dowser.runner.text.Excerpt;
import dev.dowser.runner.text.Json;
import dev.dowser.runner.text.NumberText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/**
 * Where one output is: in a file, at the last match of a regular expression, at a path in its JSON,
 * in a column of its table, or else on its last line.
 */
record OutputRule(
    ResultFile file, Optional<Pattern> regex, Optional<String> json, Optional<TableRule> table) {
  private static final Option<ResultFile> FILE =
      Option.of("file", ResultFile.TYPE, "The file").orElse(RunFolder.STDOUT.toString());
  private static final Option<Pattern> REGEX =
      Option.of("regex", OptionType.text().map(OutputRule::compile), "Its group is the number");
  private static final Option<String> JSON =
      Option.of("json", OptionType.text(), "Names and indices, joined by dots");

  // Longer allows a slow pattern on a huge log; shorter reports endless backtracking sooner.
  private static final long REGEX_TIMEOUT_NANOS = 30_000_000_000L;

  static final OptionType<OutputRule> TYPE =
      OptionType.of(
          "a regular expression, or a table of file and one of regex, json and column",
          value ->
              Optional.of(value instanceof String text ? Map.of(REGEX.name(), text) : value)
                  .filter(Map.class::isInstance)
                  .map(OutputRule::of));

  private static OutputRule of(Object given) {
    Options options =
        Options.of(
            Stream.concat(Stream.of(FILE, REGEX, JSON), TableRule.OPTIONS.stream()).toList(),
            OptionType.tableOf(OptionType.of("text", Optional::of)).read(given));
    Optional<TableRule> table = TableRule.of(options);
    if (Stream.of(options.has(REGEX), options.has(JSON), table.isPresent())
            .filter(has -> has)
            .count()
        > 1) {
      throw new InvalidInputException("give only one of regex, json and column");
    }
    return new OutputRule(options.get(FILE), options.find(REGEX), options.find(JSON), table);
  }

  boolean isCurve() {
    return table.filter(TableRule::isCurve).isPresent();
  }

  /** Adds the output {@code name} to an outcome. */
  Outcome read(Path folder, String name, Outcome outcome, Consumer<String> notes)
      throws IOException {
    Path found = file.locate(folder);
    String where = RunFolder.name(found);
    OutputFile source = new OutputFile(folder.resolve(found));
    source.requireExists();
    if (table.isPresent()) {
      try {
        return table
            .get()
            .read(
                source.path(),
                name,
                outcome,
                note -> notes.accept(name + ": in " + where + ", " + note));
      } catch (InvalidInputException fault) {
        throw new InvalidInputException("in " + where + ", " + fault.problem());
      }
    }
    if (regex.isPresent()) {
      return outcome.with(name, number(lastMatch(source, regex.get(), where), where));
    }
    String line = source.lastLine().orElse("").strip();
    if (json.isEmpty() && !line.endsWith("}")) {
      return outcome.with(name, number(line, where));
    }
    Object member = member(object(source, line, where), json.orElse(name), where);
    if (member instanceof List<?> list && !list.isEmpty()) {
      return outcome.with(
          name, list.stream().mapToDouble(item -> number(item.toString(), where)).toArray());
    }
    return outcome.with(name, number(member.toString(), where));
  }

  // A pattern may spell out the colour codes, so the raw text is searched if the plain one fails.
  private static String lastMatch(OutputFile source, Pattern pattern, String where)
      throws IOException {
    long deadline = System.nanoTime() + REGEX_TIMEOUT_NANOS;
    Function<String, Optional<String>> search =
        chunk -> {
          Optional<String> last = Optional.empty();
          for (Matcher match = pattern.matcher(new InterruptibleText(chunk, deadline));
              match.find(); ) {
            last = Optional.of(Objects.requireNonNullElse(match.group(1), ""));
          }
          return last;
        };
    Optional<String> plain = source.searchBackwards(search);
    Optional<String> found =
        plain.isPresent()
            ? plain
            : source.searchRawBackwards(
                chunk ->
                    AnsiCodes.strip(chunk).equals(chunk) ? Optional.empty() : search.apply(chunk));
    return found.orElseThrow(
        () -> new InvalidInputException("nothing in " + where + " matches '" + pattern + "'"));
  }

  // The object is the last line, or else it ends the file and starts at the start of a line.
  private static Map<String, Object> object(OutputFile source, String lastLine, String where)
      throws IOException {
    String text = lastLine;
    if (!isObject(text)) {
      text = source.readAll();
      text = isObject(text) ? text : text.substring(text.lastIndexOf("\n{") + 1);
    }
    try {
      return Json.read(text);
    } catch (InvalidInputException fault) {
      throw new InvalidInputException("in " + where + ", " + fault.problem());
    }
  }

  private static boolean isObject(String text) {
    try {
      return !Json.read(text).isEmpty();
    } catch (InvalidInputException notAnObject) {
      return false;
    }
  }

  private static Object member(Map<String, Object> object, String path, String where) {
    Object value = object;
    for (String step : object.containsKey(path) ? new String[] {path} : path.split("\\.", -1)) {
      Object next = value instanceof Map<?, ?> members ? members.get(step) : null;
      if (value instanceof List<?> list && step.matches("-?\\d{1,9}")) {
        int index = Integer.parseInt(step) + (step.startsWith("-") ? list.size() : 0);
        next = index >= 0 && index < list.size() ? list.get(index) : null;
      }
      if (next == null) {
        throw new InvalidInputException("the JSON in " + where + " has nothing at '" + path + "'");
      }
      value = next;
    }
    return value;
  }

  private static double number(String text, String where) {
    return NumberText.parse(text)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    Excerpt.quoted(text) + " in " + where + " is not a number"));
  }

  private static Pattern compile(String regex) {
    try {
      Pattern pattern = Pattern.compile(regex, Pattern.MULTILINE);
      if (pattern.matcher("").groupCount() != 1) {
        throw new InvalidInputException(
            "needs one group round the number, as in 'drag = (\\S+)'; write others as (?:...)");
      }
      return pattern;
    } catch (PatternSyntaxException fault) {
      throw new InvalidInputException("is not a regular expression: " + fault.getDescription());
    }
  }

  /** Text whose reads throw after a deadline or an interrupt, which stops a regex search. */
  private static final class InterruptibleText implements CharSequence {
    private final String text;
    private final long deadline;
    private int reads;

    InterruptibleText(String text, long deadline) {
      this.text = text;
      this.deadline = deadline;
    }

    @Override
    public char charAt(int index) {
      if ((++reads & 0xffffff) == 0
          && (System.nanoTime() > deadline || Thread.currentThread().isInterrupted())) {
        throw new InvalidInputException("the regular expression takes too long; simplify it");
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
