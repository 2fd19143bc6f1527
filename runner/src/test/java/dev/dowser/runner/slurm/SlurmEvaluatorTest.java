package dev.dowser.runner.slurm;

import static dev.dowser.runner.Bench.await;
import static dev.dowser.runner.Bench.failure;
import static dev.dowser.runner.Bench.shell;
import static dev.dowser.runner.Bench.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dowser.core.Objective;
import dev.dowser.core.RunAbortedException;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Space;
import dev.dowser.core.Trial;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.runner.Bench;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(OS.WINDOWS)
class SlurmEvaluatorTest {
  private static final Map<String, Object> ECHO = shell("echo $1");
  private static final String UNREACHABLE =
      "{ echo 'error: Unable to contact slurm controller (connect failure)' >&2; exit 1; }";

  private Bench bench;
  private FakeSlurm slurm;

  @BeforeEach
  void open(@TempDir Path folder) {
    bench = new Bench(folder.resolve("it's 100% mine"));
    slurm = new FakeSlurm(bench);
  }

  @Test
  void eachTrialIsOneJobWithTheUsersOptions() throws IOException {
    Map<String, Object> options = new HashMap<>(shell("echo $A$B"));
    options.putAll(
        Map.of(
            "partition",
            "short",
            "time",
            "90s",
            "cpus",
            4,
            "memory",
            "2 GB",
            "sbatch-options",
            List.of("--gres=gpu:1"),
            "setup",
            "export A=4; echo loaded; cd /",
            "environment",
            Map.of("B", 2)));
    List<Trial> trials = run(RunPlan.budget(3).parallel(3), options);
    assertThat(trials).allMatch(trial -> trial.value() == 42);
    assertThat(trials).map(t -> t.tags().get("slurm-job")).containsExactlyInAnyOrder("1", "2", "3");
    assertThat(slurm.calls("sbatch"))
        .allMatch(
            call ->
                call.startsWith(
                    "--partition=short --time=2 --cpus-per-task=4 --mem=2G --gres=gpu:1"));
  }

  @Test
  void oneListingServesEveryJob() throws Exception {
    slurm.hook("before", "state=PENDING");
    long start = System.nanoTime();
    Bench.Running running =
        bench.start(RunPlan.budget(20).parallel(20), objective(with(ECHO, "poll", 0.3)));
    await(() -> slurm.calls("sbatch").size() == 20 && slurm.calls("squeue").size() >= 4);
    running.interrupt();
    assertThat((long) slurm.calls("squeue").size())
        .isLessThanOrEqualTo((System.nanoTime() - start) / 290_000_000);
  }

  @Test
  void choicesStayTextInTheJobScript() {
    String[] choices = {"a; touch b", "'$(touch b)' `touch b`", "one\r\n#SBATCH --hold\n%s \\"};
    bench = new Bench(bench.home, Space.builder().choice("x", choices).build());
    for (Trial trial : run(RunPlan.budget(3), shell("printf %s \"$1\" >seen; echo 1"))) {
      Path folder = bench.runs().resolve("" + trial.number());
      assertThat(folder.resolve("seen")).content().isEqualTo(trial.point().choice("x"));
      assertThat(folder.resolve("b")).doesNotExist();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "CANCELLED,was cancelled",
    "TIMEOUT,reached its time limit",
    "OUT_OF_MEMORY,ran out of memory"
  })
  void aJobThatSlurmEndsFailsWhateverItHadPrinted(String state, String fate) {
    slurm.hook("after", "echo \"$id|" + state + "|0:01|$name\" >jobs/$id");
    assertThat(failure(once(ECHO))).startsWith("Slurm job 1 " + fate);
  }

  @Test
  void aFailingSimulatorGivesItsOwnErrorAndARetryIsANewJob() throws IOException {
    Trial trial = run(RunPlan.budget(1).retries(1), shell("echo diverged >&2; exit 4")).get(0);
    assertThat(failure(trial)).isEqualTo("exit code 4; it said: diverged");
    assertThat(slurm.calls("sbatch")).hasSize(2);
  }

  @Test
  void aJobPastTheTimeoutIsCancelled() throws IOException {
    slurm.hook("before", "state=RUNNING elapsed=1-00:00:01");
    assertThat(failure(once(with(ECHO, "timeout", "1d")))).contains("timed out");
    assertThat(slurm.calls("scancel")).containsExactly("1");
    assertThat(slurm.calls("sbatch").get(0)).startsWith("--time=1440 ");
  }

  @Test
  void aJobThatTheClusterLosesIsSentAgainButNotForEver() throws IOException {
    slurm.hook("before", "case $id in 1) state=PREEMPTED;; 3) ;; *) state=NODE_FAIL;; esac");
    assertEchoed(once(ECHO));
    assertThat(failure(once(ECHO))).contains("NODE_FAIL");
    assertThat(slurm.calls("sbatch")).hasSize(3 + 5);
  }

  @Test
  void aRequeuedJobIsWaitedFor() throws IOException {
    slurm.hook("listing", "[ $call -lt 4 ] && sed 's/COMPLETED/REQUEUED/' jobs/1 && exit");
    assertEchoed(once(ECHO));
    assertThat(slurm.calls("squeue")).hasSize(4);
  }

  @Test
  void aPurgedJobIsJudgedByItsFolder() throws IOException {
    slurm.hook("after", "rm jobs/$id");
    assertEchoed(once(ECHO));
    slurm.hook("before", "state=RUNNING");
    assertThat(failure(once(with(ECHO, "file-delay", 0.1))))
        .contains("no longer known", "no exit code");
    slurm.hook(
        "before",
        "state=RUNNING; echo '*** JOB 3 ON n1 CANCELLED AT 2026-01-01T10:00:00 DUE TO TIME LIMIT ***' >\"$folder/slurm.log\"");
    assertThat(failure(once(ECHO))).contains("time limit");
    assertThat(slurm.calls("sbatch")).hasSize(3);
  }

  @Test
  void aBriefOutageCostsNothing() throws IOException {
    slurm.hook("before", "[ $id -lt 3 ] && " + UNREACHABLE);
    slurm.hook("listing", "case $call in 1|2|5|6|7) " + UNREACHABLE + ";; esac");
    assertEchoed(once(ECHO));
    assertThat(bench.home.resolve("slurm/jobs").toFile().list()).containsExactly("3");
    assertThat(bench.notes).anyMatch(note -> note.contains("does not answer"));
  }

  @Test
  void aLongOutageEndsTheRunAndTheNextPicksItsJobUp() throws IOException {
    slurm.hook("listing", UNREACHABLE);
    assertThatThrownBy(() -> once(with(ECHO, "outage", 0.1)))
        .isInstanceOf(RunAbortedException.class);
    slurm.unhook("listing");
    assertEchoed(run(RunPlan.budget(1), ECHO).get(0));
    assertThat(slurm.calls("sbatch")).hasSize(1);
  }

  @Test
  void aSubmissionWhoseAnswerIsLostIsNotRepeated() throws IOException {
    slurm.hook("after", "echo 'Socket timed out on send/recv operation' >&2; exit 1");
    assertEchoed(once(ECHO));
    assertThat(slurm.calls("sbatch")).hasSize(1);
  }

  @Test
  void aStopBetweenSubmittingAndStoringTheIdSubmitsNothingTwice() throws Exception {
    slurm.hook("after", "touch sent; exec sleep 60");
    Bench.Running running = bench.start(RunPlan.budget(1), objective(ECHO));
    await(() -> bench.home.resolve("slurm/sent").toFile().exists());
    running.interrupt();
    assertThat(bench.study.trials().get(0).tags()).doesNotContainKey("slurm-job");
    assertEchoed(run(RunPlan.budget(1), ECHO).get(0));
    assertThat(slurm.calls("sbatch")).hasSize(1);
  }

  @Test
  void aJobThatWasSentTwiceRunsOnce() {
    slurm.hook("after", "SLURM_JOB_ID=99 bash \"$script\"");
    assertThat(once(shell("echo >>count; wc -l <count")).value()).isOne();
  }

  @Test
  void aRefusalSpendsNoBudgetAndAFullQueueIsWaitedOut() throws IOException {
    slurm.hook("before", "echo 'sbatch: error: invalid partition specified: shrot' >&2; exit 1");
    assertThatThrownBy(() -> once(ECHO))
        .isInstanceOf(RunAbortedException.class)
        .hasMessageContaining("shrot");
    slurm.hook(
        "before",
        "[ $id -lt 4 ] && { echo 'sbatch: error: QOSMaxSubmitJobPerUserLimit' >&2; exit 1; }");
    assertEchoed(run(RunPlan.budget(1), ECHO).get(0));
    assertThat(slurm.calls("sbatch")).hasSize(4);
  }

  @Test
  void filesThatShowLateOrInPartAreWaitedFor() {
    slurm.hook(
        "after",
        """
        cd "$folder"; mv .dowser-exit exit; mv stdout.txt whole; head -c 3 whole >stdout.txt
        (sleep 0.2; mv exit .dowser-exit; sleep 0.4; mv whole stdout.txt) >/dev/null 2>&1 &
        """);
    assertEchoed(once(ECHO));
  }

  @Test
  void aResultThatStaysIncompleteIsNotMisread() {
    slurm.hook("after", "printf 0.1 >\"$folder/stdout.txt\"");
    assertThatThrownBy(() -> once(with(ECHO, "file-delay", 0.1)))
        .hasMessageContaining("still incomplete");
    assertThat(bench.study.trials().get(0).status()).isEqualTo(Trial.Status.PENDING);
  }

  @Test
  void aStopLeavesJobsRunningUnlessToldToCancelThem() throws Exception {
    slurm.hook("before", "[ $id = 1 ] && state=RUNNING");
    for (String onStop : List.of("leave", "cancel")) {
      assertThat(slurm.calls("scancel")).isEmpty();
      int listings = slurm.calls("squeue").size();
      Bench.Running running =
          bench.start(RunPlan.budget(1), objective(with(ECHO, "on-stop", onStop)));
      await(() -> slurm.calls("squeue").size() > listings + 1);
      running.interrupt();
    }
    assertThat(slurm.calls("scancel")).containsExactly("1");
    assertEchoed(run(RunPlan.budget(1), ECHO).get(0));
  }

  @Test
  void mistakesAreRefusedBeforeAnyJob() {
    Map.<String, Object>of(
            "time",
            30,
            "memory",
            "lots",
            "sbatch-options",
            List.of("--array=1-9"),
            "slurm-bin",
            "nowhere")
        .forEach(
            (key, value) ->
                assertThatThrownBy(() -> objective(with(ECHO, key, value)))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageStartingWith(key));
  }

  private Objective objective(Map<String, ?> options) {
    Map<String, Object> all = new HashMap<>(Map.of("slurm-bin", "slurm", "poll", 0.02));
    all.putAll(options);
    return bench.objective("slurm", all);
  }

  private List<Trial> run(RunPlan plan, Map<String, ?> options) {
    bench.study.run(plan, objective(options));
    return bench.study.trials();
  }

  private Trial once(Map<String, ?> options) {
    int before = bench.study.trials().size();
    return run(RunPlan.budget(before + 1), options).get(before);
  }

  private static void assertEchoed(Trial trial) {
    assertThat(trial.value()).isEqualTo(trial.point().real("x"));
  }
}
