package dev.dowser.cli.study;

import dev.dowser.cli.text.BadFileException;
import java.util.List;
import java.util.regex.Pattern;

/** Adds the likely fix to a TOML parser's complaint. */
final class SyntaxAdvice {
  private static final int LETTERS_READ = 1000;
  private static final int LETTERS_OF_COMPLAINT = 200;

  private record Slip(String pattern, String fix) {}

  private static final List<Slip> SLIPS =
      List.of(
          new Slip("[\u2018\u2019\u201C\u201D\u201E]", "use straight quotes, \"like these\""),
          new Slip("[\u00A0\u202F\u200B\uFEFF]", "it holds an invisible character; type it again"),
          new Slip("[\u2212\u2013]", "use a plain - as the minus sign"),
          new Slip("\"[^\"]*\\\\[^\"\\\\]", "put text that holds a backslash in single quotes"),
          new Slip("= *[+-]?\\d+,\\d", "write numbers with a decimal point, and no commas"),
          new Slip(
              "[=,\\[] *[+-]?(\\.\\d|\\d+\\.(?!\\d))",
              "put a digit on both sides of a decimal point"),
          new Slip("= *(True|False|TRUE|FALSE)", "write true and false in lower case"),
          new Slip("= *(?!true|false|inf|nan)(\\p{L}|\\d+[smhd]\\b)", "put text in quotes"),
          new Slip("\\{[^}]*$|, *}", "keep a { table } on one line, with no comma at its end"),
          new Slip("^ *[\\w-]+ *:", "write key = value"),
          new Slip("^[^=\"]*[^\\p{ASCII}].*=|^ *\\w+ +\\w+ *=", "put such a name in quotes"));

  private SyntaxAdvice() {}

  static String explain(String complaint, String line) {
    String start = line.substring(0, Math.min(line.length(), LETTERS_READ));
    String fix =
        complaint.contains("previously defined")
            ? "remove one of the two"
            : SLIPS.stream()
                .filter(slip -> Pattern.compile(slip.pattern()).matcher(start).find())
                .map(Slip::fix)
                .findFirst()
                .orElse("a study file is TOML, and `dowser init` writes an example");
    return complaint.substring(0, Math.min(complaint.length(), LETTERS_OF_COMPLAINT))
        + (start.isBlank() ? "" : ", in " + BadFileException.quote(start.strip()))
        + "; "
        + fix;
  }
}
