package dev.dowser.runner.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dowser.core.Outcome;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Options;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableRuleTest {
  private static final Map<String, Object> CURVE = Map.of("column", "v", "at", "t");
  private static final Map<String, Object> ALL = Map.of("column", "v", "take", "all");
  private static final Outcome CLEAN = curve(new double[] {0, 1, 2}, 1.5, -2, 0.003);

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,v\n0,1.5\n1,-2\n2,0.003",
        "\uFEFFt,v\r\n0,1.5\r\n\r\n1,-2\r\n2,3e-3\r\n,\r\n",
        "t v\r0 1.5\r1 -2\r2 .003\r",
        "\"t\", \"note, long\", \"v\"\n\"0\", \"a \"\"b\"\", c\", \"1.5\"\n1,,-2\n2,x,0.003\n",
        "sep=;\nRun;7\nt;v;\n0;1,5;\n1;-2;\n2;0,003;\n",
        "t\tv\n0\t1,5\n1\t-2\n2\t0,003\n",
        ",t,v\n0,0,1.5\n1,1,-2\n2,2,0.003\n",
        "case,t,v,solver\nfirst run,0,1.5,cg\nsecond,1,-2,cg\n3,2,0.003,\n",
        "t,v\ns,m/s\n0,1.5\n1,-2\n2,0.003\n",
        "t,v\ns,1\n0,1.5\n1,-2\n2,0.003\n",
        "# t v\n# [s] [m/s]\n0 1.5\n1 -2\n2 0.003\n",
        "t (s) v [m/s]\n0 1.5\n1 -2\n2 0.003\n",
        "  t   wall time   v\n 0 9 0.15D+01\n 1 9 -2.0D0\n 2 9 3.0d-3\n",
        "# Force coefficients\n# liftDir : (0 1 0)\n# v is drag\n#\n# t     \tv(f)  \tv     \n0    \t7\t1.5\n1    \tN/A\t-2\n2    \t7\t0.003\n",
        "# t\t(u v w)\n0\t(9 1.5 9)\n1\t(9 -2 9)\n2\t(9 0.003 9)\n",
        " t  u  t  v \n 0 9 0 1.5 \n 1 9 1 -2 \n 2 9 2 0.003 \n",
        "| t | v |\n|---|---|\n| 0 | 1.5 |\n| 1 | \u22122 |\n| 2 | 0.003 |\n",
        "VARIABLES = \"t\" \"v\"\nZONE I=3, F=POINT\n0 1.5\n1 -2\n2 0.003\n",
        "(\"t\" \"time step\" \"v\")\n0 1 1.5\n1 2 -2\n2 3 0.003\n",
        "\033[1mt v\033[0m\n0 \033[32m1.5\033[0m\n1 -2\n2 0.003\n\033[0m",
        "Mesh has 400 cells\nt v\n0 1.5\nWarning: slow\n1 -2\n# saved at step 2\n2 0.003\nmean 7\n3 steps were taken\n",
        "v = t 5\nu = s 6\nt v\n0 1.5\n1 -2\n2 0.003\n",
        "t v\n2 0.003\n1 -2\n0 1.5\n",
        "t v\n0 1.5\n1 7\n1 -2\n2 0.003\n"
      })
  void everyOrdinaryLayoutGivesTheSameCurve(String text) throws IOException {
    assertThat(read(text, CURVE)).isEqualTo(CLEAN);
  }

  @Test
  void encodingsReadAlike() throws IOException {
    for (Charset charset : List.of(UTF_16, UTF_16LE, ISO_8859_1)) {
      Files.write(file(), "t,v [µm]\n0,1.5\n1,-2\n2,0.003\n".getBytes(charset));
      assertThat(read(CURVE)).isEqualTo(CLEAN);
    }
  }

  @Test
  void pagesOfATableAreJoinedAndOtherTablesPassedOver() throws IOException {
    String page =
        "\f\n   a circuit\n   Transient Analysis  Sat Jan 3 10:00:00  2026\n-----\nIndex   t    %s   \n-----\n";
    String text =
        "Node  Voltage\n----  -------\nin    0\n\nNo. of Data Rows : 3\n"
            + (page.formatted("u") + "0\t0\t9\t\n1\t1\t9\t\n")
            + (page.formatted("v") + "0\t0\t1.5\t\n1\t1\t-2\t\n")
            + (page.formatted("v") + "2\t2\t3e-3\t\n")
            + (page.formatted("w") + "0\t0\t9\t\n1\t1\t9\t\n")
            + (page.formatted("w") + "2\t2\t9\t\n")
            + "Total analysis time (seconds) = 0.01\n";
    assertThat(read(text, CURVE)).isEqualTo(CLEAN);
    refused(text, Map.of("column", 3), "seems to start a second table");
  }

  @Test
  void columnsAreNumberedFromOneWithOrWithoutAHeader() throws IOException {
    for (String start : List.of("", "3\n", "Run 7\n# time value\n")) {
      assertThat(read(start + " 0 1.5 \n 1 -2 \n 2 3e-3 \n", Map.of("column", 2, "at", 1)))
          .isEqualTo(CLEAN);
    }
    assertThat(read("root,0.577-104\ntip,4\n", Map.of("column", 2, "take", "min")).outputs())
        .containsEntry("y", 0.577e-104);
  }

  @Test
  void takeAndFromSelectTheValue() throws IOException {
    String text = "v\nnan\n100\n4\n1\n8\n3\n";
    for (Map.Entry<String, Double> take :
        Map.of("first", 4.0, "last", 3.0, "min", 1.0, "max", 8.0, "mean", 4.0).entrySet()) {
      assertThat(read(text, Map.of("column", "v", "take", take.getKey(), "from", 0.4)).outputs())
          .containsEntry("y", take.getValue());
    }
    assertThat(read(text, Map.of("column", "v")).outputs()).containsEntry("y", 3.0);
    assertThat(
            read("v\n" + "1\n".repeat(100), Map.of("column", 1, "take", "all", "from", 0.29))
                .lists()
                .get("y"))
        .hasSize(71);
  }

  @Test
  void aRestartReplacesTheRowsThatItCoversAgain() throws IOException {
    assertThat(read("# t v\n0 1\n1 2\n2 9\n3 nan\n# t v\n2 3\n3 4\n4 5\n", CURVE))
        .isEqualTo(curve(new double[] {0, 1, 2, 3, 4}, 1, 2, 3, 4, 5));
    assertThat(notes).singleElement().asString().contains("line 7", "restart");
  }

  @Test
  void aLoopOrASecondSweepIsNoCurveUnlessFromSelectsOneBranch() throws IOException {
    String loop = "t v\n0 1\n1 2\n2 3\n3 4\n2 5\n1 6\n";
    refused(loop, CURVE, "line 6: `at` turns back from 3.0 to 2.0");
    refused("t v\n0 1\n1 2\n0 3\n1 4\n", CURVE, "line 4: `at` turns back");
    refused("t v\n0 1\n2 2\n1 3\n", CURVE, "line 4: `at` turns back");
    assertThat(read(loop, Map.of("column", "v", "at", "t", "from", 0.5)))
        .isEqualTo(curve(new double[] {1, 2, 3}, 6, 5, 4));
  }

  @Test
  void whatCouldBeMisreadIsRefusedWithItsLine() {
    refused("t v\n0 1\n1 NaN\n2 3\n", ALL, "line 3: column 'v' holds 'NaN'");
    refused("t v\n0 1\n1 ******\n", Map.of("column", "v"), "line 3: column 'v' holds '******'");
    refused("t,v\n0,1\n1,\n", Map.of("column", "v"), "line 3: column 'v' holds ''");
    refused("v\n1\n#DIV/0!\n", ALL, "line 3");
    refused("t v w\n0 1 2\n1 2", ALL, "the file is cut short");
    refused("t v\n0 1.50e-03\n1 1.25e-0", ALL, "line 3: the file ends in the middle");
    refused("t v w\n0 1 2\n1.0-2.0-3.0\n2 3 4\n", ALL, "line 3");
    refused("t v w\n0 1\n1 2 3\n", ALL, "line 1 has 3 names, but line 2 has 2");
    refused("t,v\n0,1\nx,2\n2,3\n", ALL, "line 3");
    refused("t,v\n0,1\n1,2,5\n", ALL, "line 3");
    refused("t v v\n0 1 2\n", ALL, "columns [2, 3] are all named 'v'");
    refused("Index t v\n0\t1\t7e-1,\t-3e-3\t\n", ALL, "3 names, but line 2 has 4");
    refused("t\tv\n0\t1,234\n", ALL, "decimals or thousands");
    refused("t;v\n0;1,5\n1;1.234\n", ALL, "decimals or thousands");
    refused(
        "# v against time\n# time drag lift\n0 1 2\n",
        ALL,
        "line 2 has no column 'v'; choose from time, drag, lift");
    refused("t v\n0 1\nt w\n1 2\n", ALL, "line 3 seems to start a second table");
    refused("0 1\n", ALL, "no header above line 1");
    refused("0 1\n", Map.of("column", 3), "line 1 has 2 columns");
    refused("t v\n", ALL, "no rows");
  }

  @Test
  void sizesHaveLimits() throws IOException {
    refused("v\n" + "1\n".repeat(100_001), ALL, "100,000 values");
    refused("1".repeat(2 << 20), ALL, "longer than 1 MB");
    try (RandomAccessFile sparse = new RandomAccessFile(file().toFile(), "rw")) {
      sparse.setLength(257 << 20);
    }
    assertThatThrownBy(() -> read(ALL)).hasMessageContaining("256 MB");
  }

  private void refused(String text, Map<String, ?> rule, String message) {
    assertThatThrownBy(() -> read(text, rule), "%s", text.length() < 500 ? text : message)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  private Outcome read(String text, Map<String, ?> rule) throws IOException {
    Files.write(file(), text.getBytes(UTF_8));
    return read(rule);
  }

  private Outcome read(Map<String, ?> rule) throws IOException {
    return TableRule.of(Options.of(TableRule.OPTIONS, rule))
        .orElseThrow()
        .read(file(), "y", Outcome.of(Map.of()), notes::add);
  }

  private Path file() {
    return folder.resolve("table");
  }

  private static Outcome curve(double[] places, double... values) {
    return Outcome.of(Map.of()).with("y", values).with("y.at", places);
  }
}
