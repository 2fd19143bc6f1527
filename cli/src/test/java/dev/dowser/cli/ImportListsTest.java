package dev.dowser.cli;

import static dev.dowser.cli.Cli.dowser;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportListsTest {
  @TempDir Path folder;

  @Test
  void longListsSurviveTrialsThenImportExactly() {
    SplittableRandom random = new SplittableRandom(1);
    String list =
        Arrays.toString(random.doubles(10_000, -300, 300).map(e -> -Math.pow(10, e)).toArray());
    Path first = study("first");
    dowser("ask", first, "-n", 2).succeeds();
    String result = "{'y': 1, 'u': %1$s, 'u.at': %1$s, 'v': %1$s, 'v.at': %1$s, 'x': %1$s}";
    dowser("tell", first, 1, result.formatted(list).replace('\'', '"')).succeeds();
    dowser("tell", first, 2, "{\"y\": 2, \"u\": [1, 2.5]}").succeeds();
    Cli trials = dowser("trials", first);
    assertThat(trials.column("u")).containsExactly(list, "[1.0, 2.5]");

    Path second = study("second");
    add(second, trials.out()).succeeds();
    assertThat(dowser("trials", second).out()).isEqualTo(trials.out().replace("initial", "import"));
    assertThat(add(first, trials.out()).err()).contains("Imported nothing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[1.0, 2.5]", "[1,2.5]", "[ 1.  2.5]", "[1; 2,5]", "[1e0,\n 25E-1]"})
  void aListMayBeSpelledAsOtherProgramsDo(String list) {
    Path study = study("a");
    add(study, "x,y,w,chosen-by\n0.5,1,\"" + list + "\",\n").succeeds();
    assertThat(dowser("trials", study).column("w")).containsExactly("[1.0, 2.5]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[1.0, 2.5, 3.| cut short",
        "[1. 2. ... 9.]| cut short",
        "[1,5, 2,5]| decimal mark",
        "[1, , 2]| item 2",
        "[1, 2 kg]| item 2"
      })
  void aDamagedListIsRefused(String list, String cause) {
    add(study("a"), "x,y,w,chosen-by\n0.5,1,\"" + list + "\",\n")
        .isRefused("line 2: column 'w'", cause);
  }

  @Test
  void aListMayHaveAColumnForEachNumber() {
    Path study = study("a");
    add(study, "x,y,y.at[1],y.at[3]\n0.1,1,2,3\n").isRefused("no column 'y.at[2]'");
    add(study, "x,y,y.at[2],y.at[1],y.at[3]\n0.1,1,5,4,6\n0.2,1,8,7,\n").succeeds();
    assertThat(dowser("trials", study).column("y.at"))
        .containsExactly("[4.0, 5.0, 6.0]", "[7.0, 8.0]");
  }

  @Test
  void aListWhereTheStudyNeedsOneNumberIsRefused() {
    Path study = study("a");
    add(study, "x,y\n0.1,\"[1, 2]\"\n").isRefused("'y'");
    add(study, "x,y[1],y[2]\n0.1,1,2\n").isRefused("'y'");
    assertThat(dowser("trials", study).rows()).isEmpty();
  }

  private Cli add(Path study, String rows) {
    return dowser("import", study, Cli.write(folder.resolve("data.csv"), rows));
  }

  private Path study(String name) {
    return Cli.write(
        folder.resolve(name + ".toml"),
        "goal = 'minimize'\n[parameters]\nx = { low = 0, high = 1 }\n");
  }
}
