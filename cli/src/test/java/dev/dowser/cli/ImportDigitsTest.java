package dev.dowser.cli;

import static dev.dowser.cli.Cli.dowser;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportDigitsTest {
  private static final String PLANE =
      "[parameters]\na = { low = 0, high = 1 }\nb = { low = 1e-6, high = 1e3, scale = 'log' }\n";
  private static final String LINE = "[parameters]\na = { low = 0, high = 1 }\n";
  private static final String MIXTURE =
      "[parameters]\na = %1$s\nb = %1$s\nc = %1$s\n".formatted("{ low = 0, high = 1 }");
  private static final Pattern DECIMAL = Pattern.compile("\\d+\\.\\d+(E-?\\d+)?");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "17, HALF_UP, true",
    "15, DOWN, true",
    "15, HALF_UP, false",
    "10, HALF_UP, false",
    "6, HALF_UP, true",
    "3, HALF_UP, true",
    "3, HALF_UP, false"
  })
  void aFilledInSheetCompletesThePendingTrialsOnce(
      int digits, RoundingMode mode, boolean numbered) {
    UnaryOperator<String> save =
        table ->
            DECIMAL
                .matcher(numbered ? table : table.replace("trial,", "run,"))
                .replaceAll(
                    number ->
                        new BigDecimal(number.group())
                            .round(new MathContext(digits, mode))
                            .stripTrailingZeros()
                            .toString());
    Path study = study(PLANE);
    dowser("ask", study, "-n", 3).succeeds();
    Cli asked = dowser("trials", study);
    String filled = asked.out().replace(",,initial", ",0.12345678901234568,initial");
    assertThat(add(study, save.apply(filled))).contains("now have their outcome: 1, 2, 3");
    dowser("tell", study, 2, Math.PI, "--correct").succeeds();
    Cli done = dowser("trials", study);
    assertThat(done.column("status")).containsExactly("done", "done", "done");
    assertThat(done.column("b")).isEqualTo(asked.column("b"));
    assertThat(add(study, save.apply(done.out()))).contains("Imported nothing");
  }

  @Test
  void fixedDecimalsMatchTooAndAnotherPointLeavesItsTrialPending() {
    Path study = study(LINE);
    dowser("ask", study, "-n", 2).succeeds();
    List<Double> a = dowser("trials", study).column("a").stream().map(Double::valueOf).toList();
    String rows =
        String.format(
            Locale.ROOT,
            "trial,status,a,y\n1,pending,%.2f,5\n2,pending,%.2f,6\n",
            a.get(0),
            a.get(1) - 0.011);
    assertThat(add(study, rows)).contains("outcome: 1", "another point: 2");
    assertThat(dowser("trials", study).column("y")).containsExactly("5.0", "", "6.0");
  }

  @Test
  void replicatesAndNearbyPointsStayApart() {
    Path study = study("noisy = true\n" + LINE);
    add(study, "a,y\n0.50123456,2.0123456\n");
    assertThat(add(study, "a,y\n0.5,2\n")).contains("Imported 1 row");
    assertThat(add(study, "a,y\n0.50,2.01\n")).contains("Imported 1 row");
    assertThat(add(study, "a,y\n0.501,2.01\n0.712345,3.12345\n")).contains("Imported 2 rows");
    assertThat(add(study, "a,y\n0.50123,2.0123\n0.50123,2.0123\n0.50124,2.0123\n0.50123,2.0124\n"))
        .contains("Imported 3 rows", "within its digits, and that stay as they are: 1");
  }

  @Test
  void aRowThatContradictsATrialIsAddedWithANote() {
    Path study = study(LINE);
    dowser("ask", study).succeeds();
    dowser("tell", study, 1, 7).succeeds();
    String edited = dowser("trials", study).out().replace(",7.0,", ",8.0,");
    assertThat(add(study, edited)).contains("another outcome", ": 1");
    assertThat(add(study, edited)).contains("Imported nothing");
    assertThat(dowser("trials", study).column("y")).containsExactly("7.0", "8.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a + b + c == 1              | 0.1666666667,0.1666666667,0.6666666667 | true
          a + b + c == 1              | 0.333,0.333,0.333                      | true
          a + b + c == 1 and a == 2*b | 0.4444,0.2222,0.3333                   | true
          a*a + b*b <= 0.5            | 0.57735,0.40825,0                      | true
          a + b + c == 1              | 0.1666666667,0.1666666667,0.6666666669 | false
          a + b + c == 1              | 0.33,0.33,0.33                         | false
          a + b <= 1                  | 0.501,0.500,0                          | false
          a < b                       | 0.125,0.125,0                          | false
          a != b                      | 0.125,0.125,0                          | false
          """)
  void aRowThatMissesAConstraintOnlyByItsDigitsCanBeBest(String rule, String row, boolean best) {
    Path study = study("constraints = ['" + rule + "']\n" + MIXTURE);
    String rows = "a,b,c,y\n" + row + ",1\n";
    assertThat(add(study, rows)).contains(best ? "moved within their last digits" : "never best");
    assertThat(best(study).isNull()).isNotEqualTo(best);
    assertThat(add(study, rows)).contains("Imported nothing");
  }

  @Test
  void boundsStepsAndChoicesAllowForTheDigits() {
    Path study =
        study(
            """
            [parameters]
            a = { low = 0, high = 3.141592653589793 }
            b = { low = 0, high = 1, step = 0.3333333333333333 }
            c = { choices = [0.6666666666666666, 1.5] }
            d = { low = 1.4142135623730951, high = 1.4142135623730951 }
            """);
    add(study, "a,b,c,d,y\n3.1416,0.6667,0.6667,1.4142,1\n3.1417,0.6667,1.5,1.4142,0\n");
    assertThat(best(study).get("params"))
        .extracting(JsonNode::asDouble)
        .containsExactly(Math.PI, 2 / 3.0, 2 / 3.0, Math.sqrt(2));
  }

  private static JsonNode best(Path study) {
    return dowser("result", study, "--json").json().get("best");
  }

  private String add(Path study, String rows) {
    return dowser("import", study, Cli.write(folder.resolve("data.csv"), rows)).succeeds().err();
  }

  private Path study(String text) {
    return Cli.write(folder.resolve("study.toml"), "goal = 'minimize'\n" + text);
  }
}
