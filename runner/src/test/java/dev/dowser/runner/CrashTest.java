package dev.dowser.runner;

import static dev.dowser.runner.Bench.await;
import static dev.dowser.runner.Bench.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dowser.core.Journal;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Trial;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, really killed. {@code -Ddowser.kills=200} gives the long version. */
@DisabledOnOs(OS.WINDOWS)
class CrashTest {
  private static final int KILLS = Integer.getInteger("dowser.kills", 5);
  private static final Map<String, Object> SIM =
      Map.of("command", List.of("./sim", "{x}", "{trial}"));

  @TempDir Path home;
  private Bench bench;

  @BeforeEach
  void open() {
    bench = new Bench(home);
  }

  @Test
  void killsAtRandomMomentsLoseAndDuplicateNothing() throws Exception {
    bench.script("sim", "echo $2 >>../../../started; echo $1");
    SplittableRandom random = new SplittableRandom(1);
    for (int kill = 0; kill < KILLS; kill++) {
      long before = bench.journal().toFile().length();
      Process worker = Worker.start(home, "", "run", 100_000, 3);
      await(() -> bench.journal().toFile().length() != before || !worker.isAlive());
      Thread.sleep(random.nextInt(150));
      assertThat(worker.destroyForcibly().waitFor()).as(errors()).isEqualTo(137);
    }
    int begun = bench.study.trials().size();
    assertThat(bench.run(RunPlan.budget(begun + 1), SIM)).hasSize(begun + 1);
    assertEachIsStoredOnce();
    assertThat(lines(home.resolve("started")).size())
        .as("only trials in flight at a kill run twice")
        .isBetween(begun + 1, begun + 1 + 3 * KILLS);
  }

  @Test
  void eightProcessesAskAndTellAtOnceBesideARun() throws Exception {
    bench.script("sim", "echo $1");
    List<Process> workers = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      workers.add(Worker.start(home, "", "ask", KILLS));
    }
    await(() -> !bench.study.trials().isEmpty());
    bench.run(RunPlan.budget(4 * KILLS).parallel(2), SIM);
    for (Process worker : workers) {
      assertThat(worker.waitFor()).as(errors()).isZero();
    }
    assertThat(lines(home.resolve("stored"))).hasSize(8 * KILLS).doesNotHaveDuplicates();
    assertEachIsStoredOnce();
  }

  @Test
  void anOrphanThatFinishedGivesItsResultAndOneStillWritingIsEnded() throws Exception {
    bench.script(
        "sim",
        """
        echo $$ >>../../../pids
        if [ ! -e ../../../resumed ]; then
          until [ $2 = 1 -a -e ../../../go ]; do echo 99 >>"$PWD/log"; sleep 0.02; done
        fi
        [ $2 = 1 -o ! -e log ] && echo $1
        """);
    Process worker = Worker.start(home, "", "run", 2, 2);
    await(() -> lines(home.resolve("pids")).size() == 2);
    await(
        () ->
            Files.exists(bench.runs().resolve("1/log"))
                && Files.exists(bench.runs().resolve("2/log")));
    assertThatThrownBy(() -> bench.run(RunPlan.budget(2), SIM))
        .hasMessageContaining("already running");
    worker.destroyForcibly().waitFor();
    bench.write("go", "");
    await(() -> Files.exists(bench.runs().resolve("1/.dowser-exit")));
    bench.write("resumed", "");

    bench.run(RunPlan.budget(2), SIM);

    assertEachIsStoredOnce();
    assertThat(lines(home.resolve("pids"))).hasSize(3).noneMatch(Bench::isRunning);
    assertThat(bench.runs().resolve("2.earlier-1/log")).exists();
    assertThat(bench.notes)
        .anyMatch(note -> note.startsWith("trial 1 finished while"))
        .anyMatch(note -> note.startsWith("trial 2 was still running"));
  }

  @Test
  void javaEndingOnASignalLeavesNoChildrenAndNoFailure() throws Exception {
    bench.script("sim", "trap 'echo 5; exit 0' TERM; sleep 60 & echo $! >>../../../pids; wait");
    Process worker = Worker.start(home, "", "run", 5, 2);
    await(() -> lines(home.resolve("pids")).size() == 2);
    worker.destroy();
    worker.waitFor();
    assertThat(lines(home.resolve("pids"))).noneMatch(Bench::isRunning);
    assertThat(bench.study.trials()).extracting(Trial::status).containsOnly(Trial.Status.PENDING);

    bench.script("sim", "echo $1");
    bench.run(RunPlan.budget(2), SIM);
    assertEachIsStoredOnce();
  }

  @Test
  void aJournalThatCannotGrowLosesNoFinishedTrial() throws Exception {
    bench.script("sim", "echo $2 >>../../../started; echo $1");
    Journal.Entry ballast = new Journal.Configured(Map.of("ballast", "x".repeat(63_000)));
    try (Journal.Writer writer = JournalFile.in(bench.journal().getParent(), n -> {}).lock()) {
      writer.append(List.of(ballast));
    }
    assertThat(Worker.start(home, "ulimit -f 64", "run", 50, 3).waitFor()).isOne();
    assertThat(errors()).contains("cannot write to", "journal.jsonl");
    assertThat(Files.readString(bench.journal())).endsWith("}\n");

    bench.run(RunPlan.budget(20), SIM);
    assertEachIsStoredOnce();
    assertThat(lines(home.resolve("started"))).hasSize(20).doesNotHaveDuplicates();
  }

  @Test
  @EnabledIfSystemProperty(
      named = "dowser.smallDisk",
      matches = ".+",
      disabledReason = "needs -Ddowser.smallDisk=FOLDER, a small disk that the test may fill")
  void aDiskThatFillsMidRunStillTakesTheResultsInFlight() throws Exception {
    home = Files.createTempDirectory(Path.of(System.getProperty("dowser.smallDisk")), "study");
    bench = new Bench(home);
    List<Trial> asked = bench.study.ask(100);
    Path filler = home.resolve("filler");
    assertThatThrownBy(() -> fill(filler)).isInstanceOf(IOException.class);
    asked.forEach(trial -> bench.study.tell(trial.number(), trial.point().real("x")));
    assertThatThrownBy(() -> bench.study.ask()).isInstanceOf(UncheckedIOException.class);
    Files.delete(filler);

    bench.script("sim", "[ -e ../../../filler ] || cat /dev/zero >../../../filler; echo $1");
    assertThatThrownBy(() -> bench.run(RunPlan.budget(101), SIM)).hasMessageContaining("No space");
    Files.writeString(filler, "");
    assertThat(bench.run(RunPlan.budget(101), SIM)).hasSize(101);
    assertEachIsStoredOnce();
  }

  private static void fill(Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int block = 0; block < 1 << 16; block++) {
        out.write(new byte[4096]);
      }
    }
  }

  private void assertEachIsStoredOnce() throws IOException {
    List<Trial> trials = new Bench(home).study.trials();
    assertThat(trials)
        .allMatch(t -> t.status() == Trial.Status.DONE && t.value() == t.point().real("x"));
    assertThat(trials).extracting(Trial::point).doesNotHaveDuplicates();
    assertThat(lines(bench.journal()))
        .filteredOn(line -> line.contains("\"told\""))
        .hasSameSizeAs(trials);
    assertThat(trials.stream().map(t -> t.number() + " " + t.value()).toList())
        .containsAll(lines(home.resolve("stored")));
  }

  private String errors() throws IOException {
    return Files.readString(home.resolve("errors"));
  }
}
