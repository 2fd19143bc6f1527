package dev.dowser.runner.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dowser.core.Outcome;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Trial;
import dev.dowser.runner.Bench;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DakotaTest {
  static final Dakota TWO =
      new Dakota(List.of("f", "c"), Path.of("params.in"), Path.of("results.out"), Path.of("."));

  @Test
  void theParametersFileHasEveryBlockOfTheStandardFormat() {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("n", 3L);
    values.put("x", 0.1 + 0.2);
    values.put("solver", "cg");
    assertThat(TWO.parameters(values, 7).lines().map(String::strip))
        .containsExactly(
            "3 variables",
            "3 n",
            "3.0000000000000004e-01 x",
            "cg solver",
            "2 functions",
            "1 ASV_1:f",
            "1 ASV_2:c",
            "1 derivative_variables",
            "2 DVV_1:x",
            "0 analysis_components",
            "7 eval_id",
            "0 metadata");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5 -2",
        "1.5 f\n-2 c\n",
        "  1.5D0\tobj[1]\r\n-2.0E+00\r\n",
        "-2 c 1.5 f",
        "1.5\nfirst\n-2 fail",
        "1.5 -2\n[ 1 2 ]\n[3 4]\n[[ 1 0\n 0 1 ]]"
      })
  void valuesMayHaveLabelsAndBeFollowedByDerivatives(String text) {
    assertThat(TWO.results(text)).isEqualTo(Outcome.of(Map.of("f", 1.5, "c", -2)));
  }

  @Test
  void aFileThatDoesNotFitSaysWhy() {
    assertThat(TWO.results("\n FAILED to mesh\n1 2").failure().orElseThrow())
        .contains("FAILED to mesh");
    assertThatThrownBy(() -> TWO.results("1 2 3"))
        .hasMessageContaining("3 values, and `responses` names 2");
    assertThatThrownBy(() -> TWO.results("f 1 c 2")).hasMessageContaining("'f' where a number");
  }

  @ParameterizedTest
  @ValueSource(strings = {"copy_files", "files"})
  @DisabledOnOs(OS.WINDOWS)
  void aWildcardCopiesAFoldersContentsAndTheFileNamesAreInTheEnvironment(
      String key, @TempDir Path home) {
    Bench bench = new Bench(home);
    bench.script("templatedir/solve", "awk '$2 == \"x\" { print $1 }' $1 mesh/cells .settings");
    bench.write("templatedir/mesh/cells", "");
    bench.write("templatedir/.settings", "");
    bench.script("driver", "./solve $DAKOTA_PARAMETERS_FILE >$DAKOTA_RESULTS_FILE");
    Trial trial =
        bench.once(
            Map.of("command", List.of("driver"), "protocol", "dakota", key, "templatedir/*"));
    assertThat(trial.value()).isEqualTo(trial.point().real("x"));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void copyFilesPutsEachItemUnderItsLastName(@TempDir Path home) {
    Bench bench = new Bench(home);
    List.of("a/b/deck", "a/dir/c", "in1.txt", "in22.txt").forEach(name -> bench.write(name, ""));
    bench.script("driver", "ls deck dir/c in*.txt | wc -l >$2");
    Map<String, Object> options =
        Map.of(
            "command",
            List.of("driver"),
            "protocol",
            "dakota",
            "copy_files",
            List.of("a/b/deck", "a/dir", "in?.txt"));
    assertThat(bench.once(options).value()).isEqualTo(3);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anExistingDriverWorksUnchanged(@TempDir Path home) {
    Bench bench = new Bench(home);
    bench.write("results.out", "99 left by Dakota itself");
    bench.script(
        "solve", "awk '$2 == \"x\" { if ($1 > 0.5) print \"Fail\"; else print $1, \"obj\" }' $1");
    bench.script("driver", "solve $1 >$2");
    List<Trial> trials =
        bench.run(RunPlan.budget(8), Map.of("command", List.of("driver"), "protocol", "dakota"));
    assertThat(trials).extracting(Trial::status).contains(Trial.Status.DONE, Trial.Status.FAILED);
    for (Trial trial : trials) {
      double x = trial.point().real("x");
      assertThat(trial.outcome())
          .contains(
              x > 0.5 ? Outcome.failed("the driver reported 'Fail'") : Outcome.of(Map.of("y", x)));
    }
  }
}
