package dev.dowser.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareTest {
  private static final String SMALL =
      "compare branin --strategies default,lcb:kappa=2:surrogate.kernel=rbf --repeats 3 --budget 6 --initial 4";

  private static Cli compare(Object... more) {
    return Cli.dowser(
        Stream.concat(Arrays.stream(SMALL.split(" ")), Arrays.stream(more)).toArray());
  }

  @Test
  void evaluatesAProblemAtPointsMatchedByName() {
    Cli call = Cli.withInput("X2;x1\n10,9374;0,89251\n", "evaluate", "branin", "-");
    assertThat(call.succeeds().out()).startsWith("x1,x2,y\n0.89251,10.9374,");
    assertThat(Double.parseDouble(call.column("y").get(0)))
        .isCloseTo(55.149571762245195, within(1e-12));
    Cli.withInput("x1\n1\n", "evaluate", "branin", "-").isRefused("'x2'");
    Cli.dowser("evaluate", "brannin", "-").isRefused("did you mean 'branin'");
  }

  @Test
  void printsTheSameOnAnyThreadsAndSummarisesOnStandardError() {
    Cli one = compare("--threads", 1).succeeds();
    assertThat(one.out())
        .startsWith("strategy,repeat,evaluations,metric,value\n")
        .isEqualTo(compare("--threads", 3).out());
    assertThat(one.rows()).hasSize(2 * 3 * 3 * 4);
    assertThat(one.err()).contains("regret after 6 evaluations", "median", "lcb:kappa=2");
  }

  @Test
  void mergedShardsEqualTheWhole(@TempDir Path folder) {
    Path[] files = new Path[3];
    Arrays.setAll(
        files,
        i ->
            Cli.write(
                folder.resolve(i + ".csv"), compare("--shard", i + 1 + "/3").succeeds().out()));
    assertThat(compare("--merge", files[2], files[0], files[1], files[0]).succeeds().out())
        .isEqualTo(compare().out());
    compare("--merge", files[0], files[1]).isRefused("2 runs missing", "repeat 3 of 'default'");
    Path cut =
        Cli.write(
            folder.resolve("cut.csv"),
            compare("--shard", "3/3").out().replaceFirst("[^\n]*\n$", ""));
    compare("--merge", files[0], files[1], cut).isRefused("1 run missing or cut short");
    Path stale =
        Cli.write(folder.resolve("stale.csv"), compare("--shard", "1/3", "--seed", 9).out());
    compare("--merge", files[0], stale).isRefused("stale.csv", "differs");
    compare("--repeats", 2, "--merge", files[2]).isRefused("not of this comparison");
  }

  @Test
  void wrongOptionsAreNamed() {
    compare("--strategies", "lbc").isRefused("--strategies", "did you mean 'lcb'");
    compare("--strategies", "lcb:kapa=1").isRefused("--strategies", "did you mean 'kappa'");
    compare("--strategies", "lcb:2").isRefused("name:key=value");
    compare("--surrogate", "gp:kernel=rfb").isRefused("surrogate.kernel", "'rbf'");
    compare("--repeats", 0).isRefused("--repeats");
    compare("--metrics", "regrets").isRefused("--metrics", "'regret'");
    compare("--shard", "0/3").isRefused("--shard", "from 1 to 3");
    compare("--noise-variance", 1, "--relative-noise-variance", 1).isRefused("keep one");
  }
}
