package dev.dowser.cli;

import static dev.dowser.cli.Cli.dowser;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.analysis.Optimum;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionalStudyTest {
  private static final String PARAMETERS =
      """
      [parameters]
      restart = { low = 5, high = 50, type = "integer", when = "solver == 'gmres'"%s }
      solver = { choices = ["cg", "gmres"] }
      r = { choices = [100, 220, 470, 1000], ordered = true }
      """;
  private static final String ROWS =
      """
      solver,r,y,restart
      cg,100,3,
      cg,220,1,auto
      cg,470,2
      gmres,100,6,10
      gmres,470,5,40.0
      """;

  @TempDir Path home;

  @Test
  void twoOrderedListsOf48AreSolvedIn20Runs() {
    Object[] values =
        IntStream.range(0, 48).mapToObj(i -> Math.round(100 * Math.pow(10, i / 48.0))).toArray();
    Study study =
        Study.minimize(Space.builder().ordered("r", values).ordered("s", values).build()).build();
    study.run(
        20,
        p ->
            Math.pow(Math.log(p.real("r") / 681), 2)
                + 3 * Math.pow(Math.log(p.real("s") / 147), 2));

    assertThat(study.best().orElseThrow().value()).isZero();
  }

  @Test
  void theBestBranchIsFoundAndRecommendedWithoutTheOthersParameters() {
    Space space =
        Space.builder()
            .choice("kind", "a", "b", "c")
            .real("u", 0, 1)
            .when("kind == 'a'")
            .real("v", 0, 1)
            .when("kind == 'b'")
            .build();
    Study study = Study.minimize(space).build();
    study.run(
        20,
        p -> p.has("u") ? 0.1 + p.real("u") : p.has("v") ? Math.pow(p.real("v") - 0.8, 2) : 0.2);
    Point recommended = Optimum.of(study).point();

    assertThat(recommended.values()).containsOnlyKeys("kind", "v");
    assertThat(recommended.real("v")).isCloseTo(0.8, within(0.02));
  }

  @Test
  void tablesLeaveAnInactiveParameterBlank() throws IOException {
    Path study = study("", "");

    assertThat(dowser("import", study, Cli.write(home.resolve("old.csv"), ROWS)).succeeds().err())
        .contains("1 row with a value for an inactive parameter", "Imported 5 rows");
    Cli trials = dowser("trials", study);
    assertThat(trials.column("restart")).containsExactly("", "", "", "10", "40");
    assertThat(Cli.withInput(trials.out(), "import", study, "-").succeeds().err())
        .contains("Imported nothing");
    assertThat(Cli.withInput("solver,r\ncg,220\n", "predict", study, "-").rows().get(0))
        .containsEntry("restart", "")
        .containsEntry("r", "220");
    assertThat(dowser("result", study, "--json").json().at("/best/params").toString())
        .isEqualTo("{\"solver\":\"cg\",\"r\":220}");
    Cli.withInput("solver,r,restart,y\ngmres,100,,1\n", "import", study, "-")
        .isRefused("line 2", "restart", "active when");
    Cli.withInput("solver,r,restart,y\ngmres,100,auto,1\n", "import", study, "-")
        .isRefused("column 'restart'", "'auto' is not a number");
    assertThat(dowser("ask", study, "--set", "restart=7").json().at("/params/solver").asText())
        .isEqualTo("gmres");
    dowser("ask", study, "--set", "restart=7", "--set", "solver=cg")
        .isRefused("--set restart", "active only when");

    dowser("report", study).succeeds();
    assertThat(Files.readString(home.resolve("s.dowser/report.html")))
        .contains("Inactive there, and not drawn: restart");
  }

  @Test
  void aPlaceholderTakesOtherwiseAndParamsJsonHasNothing() throws IOException {
    Path study = study(", otherwise = -1", "command = ['echo', '{restart:%3d}']");
    dowser("run", study).succeeds();

    assertThat(dowser("trials", study).column("y")).containsExactly("-1.0", "7.0");
    assertThat(home.resolve("s.dowser/runs/1/params.json")).content().doesNotContain("restart");
  }

  @Test
  void dakotasFileKeepsEveryVariableInItsPlace() {
    Cli.write(home.resolve("driver.sh"), "awk 'NR == 2 { print $1 }' \"$1\" > \"$2\"\n");
    Path study = study(", otherwise = 0", "protocol = 'dakota'\ncommand = ['sh', 'driver.sh']");
    dowser("run", study).succeeds();

    assertThat(dowser("trials", study).column("y")).containsExactly("0.0", "7.0");
  }

  @Test
  void whatCouldNotBeWrittenIsRefusedBeforeAnyRun() {
    Cli.write(home.resolve("deck.in"), "restart {restart}\n");

    dowser("run", study("", "command = ['echo', '{restart}']"))
        .isRefused("objective.command", "otherwise = 0");
    dowser("run", study("", "command = ['true']\ntemplates = ['deck.in']"))
        .isRefused("objective.templates", "otherwise = 0");
    dowser("run", study("", "command = ['true']\nprotocol = 'dakota'"))
        .isRefused("Dakota", "otherwise = 0");
    dowser("run", study(", otherwise = 'none'", "command = ['echo', '{restart:%3d}']"))
        .isRefused("otherwise = none", "%3d");
    assertThat(dowser("trials", study("", "")).rows()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "low = 0, high = 1, when = 'q > 1'    | unknown parameter 'q'",
        "low = 0, high = 1, when = true       | a condition such as",
        "low = 0, high = 1, otherwise = 0     | only to a parameter with `when`",
        "low = 0, high = 1, ordered = true    | only with choices",
        "choices = [1, 2], orderd = true      | did you mean 'ordered'"
      })
  void aSlipIsReportedWithItsLine(String keys, String advice) {
    Path study =
        Cli.write(
            home.resolve("s.toml"),
            "goal = 'minimize'\n[parameters]\nx = { low = 0, high = 1 }\nz = { " + keys + " }\n");

    dowser("check", study).isRefused("line 4", "parameters.z", advice);
  }

  @Test
  void checkDescribesAPriorWhereItsParameterIsActive() {
    Path study = study(", prior = 'normal', mean = 20, sd = 2", "");

    assertThat(dowser("check", study).succeeds().err()).containsPattern("restart +20 +2.02 ");
  }

  @Test
  void checkSuggestsOrderedForALongListOfNumbers() {
    String file =
        "goal = 'minimize'\n[parameters]\nfew = { choices = [1, 2, 3] }\nmany = { choices = [1, 2, 3, 4, 6, 8, 12]%s }\n";

    assertThat(
            dowser("check", Cli.write(home.resolve("s.toml"), file.formatted(""))).succeeds().err())
        .contains("many lists numbers", "ordered = true")
        .doesNotContain("few lists");
    assertThat(
            dowser("check", Cli.write(home.resolve("s.toml"), file.formatted(", ordered = true")))
                .succeeds()
                .err())
        .doesNotContain("ordered");
  }

  @Test
  void slipsWithAListOfSizesNameTheirFix() {
    Path file =
        Cli.write(
            home.resolve("s.toml"),
            "goal = 'minimize'\n[parameters]\nwall = { choices = [1, 2.2], ordered = true }\nbore = { choices = ['10', '8'], ordered = true }\n");
    assertThat(dowser("check", file).succeeds().err())
        .contains("bore has numbers in quotes")
        .doesNotContain("wall has");
    assertThat(
            dowser("import", file, Cli.write(home.resolve("old.csv"), "wall,bore,y\n2,8,1\n"))
                .err())
        .contains("2 is not among its choices; add it")
        .doesNotContain("did you mean");
  }

  private Path study(String otherwise, String objective) {
    String starts = objective.isEmpty() ? "" : "start = [{ solver = 'cg' }, { restart = 7 }]\n";
    return Cli.write(
        home.resolve("s.toml"),
        "goal = 'minimize'\nbudget = 2\n"
            + starts
            + PARAMETERS.formatted(otherwise)
            + "[objective]\n"
            + objective);
  }
}
