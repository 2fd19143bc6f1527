package dev.dowser.cli.study;

import dev.dowser.cli.text.BadFileException;
import java.util.List;
import java.util.regex.Pattern;

/** Adds the likely fix to a TOML parser's error message. */
final class SyntaxAdvice {
  // The patterns can take quadratic time, so a mistake further along a line gets general advice.
  private static final int MAX_LINE_LENGTH = 1000;
  private static final int MAX_MESSAGE_LENGTH = 200;

  private record Mistake(String pattern, String fix) {}

  private static final List<Mistake> MISTAKES =
      List.of(
          new Mistake("[\u2018\u2019\u201C\u201D\u201E]", "use straight quotes, \"like these\""),
          new Mistake("[\u2212\u2013]", "use a plain - as the minus sign"),
          new Mistake("\"[^\"]*\\\\[^\"\\\\]", "put text that holds a backslash in single quotes"),
          new Mistake("= *[+-]?\\d+,\\d", "write numbers with a decimal point, and no commas"),
          new Mistake(
              "[=,\\[] *[+-]?(\\.\\d|\\d+\\.(?!\\d))",
              "put a digit on both sides of a decimal point"),
          new Mistake("= *(True|False|TRUE|FALSE)", "write true and false in lower case"),
          new Mistake("= *(?!true|false|inf|nan)(\\p{L}|\\d+[smhd]\\b)", "put text in quotes"),
          new Mistake("\\{[^}]*$|, *}", "keep a { table } on one line, with no comma at its end"),
          new Mistake("^ *[\\w-]+ *:", "write key = value"),
          new Mistake("^[^=\"]*[^\\p{ASCII}].*=|^ *\\w+ +\\w+ *=", "put such a name in quotes"));

  private SyntaxAdvice() {}

  static String explain(String parserMessage, String line) {
    String start = line.substring(0, Math.min(line.length(), MAX_LINE_LENGTH));
    String fix =
        parserMessage.contains("previously defined")
            ? "remove one of the two"
            : MISTAKES.stream()
                .filter(mistake -> Pattern.compile(mistake.pattern()).matcher(start).find())
                .map(Mistake::fix)
                .findFirst()
                .orElse("a study file is TOML, and `dowser init` writes an example");
    return parserMessage.substring(0, Math.min(parserMessage.length(), MAX_MESSAGE_LENGTH))
        + (start.isBlank() ? "" : ", in " + BadFileException.quote(start.strip()))
        + "; "
        + fix;
  }
}
