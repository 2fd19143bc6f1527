package dev.dowser.cli;

import static dev.dowser.cli.Cli.dowser;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportTest {
  private static final String LINE = "goal = 'minimize'\n[parameters]\nx = { low = 0, high = 1 }\n";

  @TempDir Path folder;

  @Test
  void replicatesAreKeptAndASecondImportAddsNothing() {
    Path study = study("a", LINE);
    String rows = "x,y\n0.5,1\n0.5,2\n0.5,2\n0.7,\n";
    assertThat(add(study, rows).err()).contains("Imported 4 rows");
    assertThat(add(study, rows).err()).contains("Imported nothing", "already has 4 rows");
    assertThat(dowser("trials", study).column("y")).containsExactly("1.0", "2.0", "2.0", "");
  }

  @Test
  void aRowWithoutAResultIsAFailedTrialWithANote() {
    Path study = study("a", LINE);
    assertThat(add(study, "x,y\n0.1,\n0.2,NaN\n0.3,#N/A\n0.4,1.0D+03\n").err())
        .contains("3 rows without a result");
    Cli trials = dowser("trials", study);
    assertThat(trials.column("status")).containsExactly("failed", "failed", "failed", "done");
    assertThat(trials.column("failure-reason").get(0)).contains("empty");
    assertThat(trials.column("y")).endsWith("1000.0");
  }

  @Test
  void maximisingSuggestsWhatMinimisingTheNegativeDoes() {
    Path up = study("up", LINE.replace("minimize", "maximize"));
    Path down = study("down", LINE);
    add(up, "x,y\n0.1,1\n0.3,4\n0.6,5\n0.9,2\n");
    add(down, "x,y\n0.1,-1\n0.3,-4\n0.6,-5\n0.9,-2\n");
    assertThat(dowser("ask", up, "-n", 2).succeeds().out())
        .isEqualTo(dowser("ask", down, "-n", 2).out());
    assertThat(dowser("result", up, "--json").json().at("/best/value").asDouble()).isEqualTo(5);
    assertThat(meanAt(up, 0.6)).isBetween(4.0, 6.0).isEqualTo(-meanAt(down, 0.6));
  }

  @Test
  void rowsOutsideTheBoundsInformTheModelAndAreBestOnlyOnceWithin() {
    Path study = study("a", LINE);
    assertThat(add(study, "x,y\n0,4\n0.25,3\n0.5,2\n1.1,-0.4\n1.25,-1\n").err())
        .contains("outside the bounds");
    assertThat(best(study).at("/params/x").asDouble()).isEqualTo(0.5);
    assertThat(meanAt(study, 1)).isBetween(-0.5, 0.5);
    study("a", LINE.replace("high = 1", "high = 2"));
    assertThat(best(study).at("/params/x").asDouble()).isEqualTo(1.25);
  }

  @Test
  void columnsMatchByNameAndARenamedParameterIsAnError() {
    String text =
        "goal = 'minimize'\n[parameters]\nz = %1$s\na = %1$s\nm = %1$s\n"
            .formatted("{ low = 0, high = 9 }");
    Path study = study("a", text);
    add(study, "a,m,z,y\n1,2,3,4\n");
    assertThat(dowser("trials", study).out())
        .contains("trial,status,z,a,m,y", "1,done,3.0,1.0,2.0,4.0");
    study("a", text.replace("\nm =", "\nmass ="));
    dowser("ask", study).isRefused("a.toml", "mass", "m");
  }

  @Test
  void anOutputThatAConstraintNamesIsImported() {
    Path study = study("a", "constraints = ['stress <= 250']\n" + LINE);
    add(study, "x,y,Stress,cost\n0.1,1,300,7\n0.2,2,200,8\n");
    assertThat(dowser("trials", study).rows().get(0))
        .containsEntry("stress", "300.0")
        .doesNotContainKey("cost");
    assertThat(best(study).get("trial").asInt()).isEqualTo(2);
  }

  @Test
  void awkwardTextStaysTextAndSurvivesTrialsThenImport() {
    String text =
        """
        goal = "minimize"
        [parameters]
        "@c" = { choices = ["=1+1", "'=1+1", "<script>", "a; rm b", "-x", " a,\\"b\\"\\nc ", "", "#1", 0.1, true] }
        """;
    Path first = study("first", text);
    dowser("ask", first, "-n", 10).succeeds();
    for (int trial = 1; trial < 10; trial++) {
      dowser("tell", first, trial, "{\"y\": -0.1, \"=cost\": " + trial + ", \"status\": 0}")
          .succeeds();
    }
    dowser("tell", first, 10, "--failed", "--reason", "=boom").succeeds();
    Cli trials = dowser("trials", first);
    assertThat(trials.column("'@c"))
        .contains("'=1+1", "'-x", "<script>", "a; rm b")
        .doesNotContain("=1+1");

    Path second = study("second", text);
    add(second, trials.out());
    assertThat(withoutChooser(dowser("trials", second))).isEqualTo(withoutChooser(trials));
    assertThat(add(first, trials.out()).err()).contains("Imported nothing");
  }

  @Test
  void pendingTrialsAreLeftOutAndStandardInputIsRead() {
    Path first = study("first", LINE);
    dowser("ask", first, "-n", 2).succeeds();
    dowser("tell", first, 1, 3).succeeds();
    Cli imported =
        Cli.withInput(dowser("trials", first).out(), "import", study("second", LINE), "-");
    assertThat(imported.succeeds().err()).contains("1 pending row left out", "Imported 1 row");
  }

  @Test
  void aColumnAddedToTheTableOfTrialsIsAnOutputOrIsSaidToBeIgnored() {
    Path study = study("a", LINE);
    assertThat(add(study, "Trial,Status,z,X,Y,cost,Chosen By,p:ei\n1,done,2,0.5,4,5,ei,1\n").err())
        .contains("ignoring 'z';");
    assertThat(dowser("trials", study).out()).contains("x,y,cost,chosen-by", "0.5,4.0,5.0,import");
  }

  private static List<Map<String, String>> withoutChooser(Cli trials) {
    List<Map<String, String>> rows = trials.rows();
    rows.forEach(row -> row.remove("chosen-by"));
    return rows;
  }

  private static JsonNode best(Path study) {
    return dowser("result", study, "--json").json().get("best");
  }

  private static double meanAt(Path study, double x) {
    return Double.parseDouble(
        Cli.withInput("x\n" + x, "predict", study, "-").column("mean").get(0));
  }

  private Cli add(Path study, String rows) {
    return dowser("import", study, Cli.write(folder.resolve("data.csv"), rows)).succeeds();
  }

  private Path study(String name, String text) {
    return Cli.write(folder.resolve(name + ".toml"), text);
  }
}
