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
import dev.dowser.core.plugin.Options;
import dev.dowser.runner.Bench;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
    slurm.relist("s/COMPLETED/" + state + "/");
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

  @Test
  void aDakotaDriverFindsTheSolverThatTheSetUpChose() {
    bench.script("new/awk", "echo 7");
    bench.script("helper", "awk 'BEGIN { print 1 }'");
    bench.script("driver", "helper >$DAKOTA_RESULTS_FILE");
    Map<String, Object> options =
        Map.of(
            "protocol",
            "dakota",
            "command",
            List.of("./driver"),
            "setup",
            "PATH=$PWD/../../../new:$PATH");
    assertThat(once(options).value()).isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "module load absent",
        "module load absent; true",
        "module load absent && true",
        "source /absent/bashrc",
        "if true; then\n module load absent\n true\nfi",
        "[ -d / ] && module load absent",
        "if true; then echo absent",
        "echo absent; exit 0"
      })
  void aFailedSetUpStopsTheRunAndSpendsNoBudget(String line) throws IOException {
    String module = "module() { echo \"no module $2\" >&2; return 1; }";
    assertThatThrownBy(() -> once(with(ECHO, "setup", List.of(module, line, "true"))))
        .isInstanceOf(RunAbortedException.class)
        .hasMessageContainingAll("`setup` failed", "absent");
    assertThat(bench.study.trials())
        .extracting(Trial::status)
        .containsExactly(Trial.Status.PENDING);
    assertEchoed(run(RunPlan.budget(1), with(ECHO, "setup", "true")).get(0));
    assertThat(slurm.calls("sbatch")).hasSize(2);
  }

  @Test
  void aProgramThatTheSetUpDoesNotProvideSpendsNoBudget() {
    assertThatThrownBy(() -> once(Map.of("command", List.of("no-solver"), "setup", "true")))
        .isInstanceOf(RunAbortedException.class)
        .hasMessageContaining("no-solver is not on the PATH");
  }

  @Test
  void aSetUpMaySpanLinesAndSourceScriptsThatIgnoreErrors() {
    bench.write("bashrc", "false\nprepare() { false; export A=1; }\n");
    List<String> setup =
        List.of(
            "source ../../../bashrc",
            "prepare",
            "[ -f absent ] && source absent",
            "false || true",
            "# a comment",
            "if false; then",
            "export B=0",
            "else",
            "export B=2",
            "fi",
            "export \\\nC=3",
            "cat >d <<END",
            "4",
            "END",
            "set -eu");
    assertThat(once(with(shell("echo $A$B$C$(cat d)"), "setup", setup)).value()).isEqualTo(1234);
  }

  @Test
  void aJobWhoseStepIsEndedAtTheStartOfAGraceTimeIsSubmittedAgain() throws IOException {
    slurm.hook("before", "[ $id = 1 ] && preempted=2026-01-01T10:00:00");
    assertEchoed(once(shell("[ $SLURM_JOB_ID = 1 ] && exit 143; echo $1")));
    slurm.hook("after", "rm jobs/$id");
    assertEchoed(
        once(
            shell(
                "[ $SLURM_JOB_ID = 4 ] && exec echo $1; echo 'error: *** STEP 3.0 ON n1 CANCELLED AT 2026-01-01T10:00:00 ***' >&2; exit 143")));
    assertThat(slurm.calls("sbatch")).hasSize(4);
  }

  @Test
  void aJobThatFinishedWithinItsGraceTimeKeepsItsResult() throws IOException {
    slurm.relist("s/COMPLETED/PREEMPTED/");
    assertEchoed(once(ECHO));
    assertThat(slurm.calls("sbatch")).hasSize(1);
    assertThat(bench.notes).anyMatch(note -> note.contains("keeps its result"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "PartitionTimeLimit",
        "QOSMaxWallDurationPerJobLimit",
        "AssocMaxMemPerNode",
        "DependencyNeverSatisfied"
      })
  void aJobThatCanNeverStartIsWithdrawnAndSpendsNoBudget(String reason) throws IOException {
    slurm.hook("before", "[ $id = 1 ] && state=PENDING reason=" + reason);
    assertThatThrownBy(() -> once(ECHO))
        .isInstanceOf(RunAbortedException.class)
        .hasMessageContaining(reason);
    assertThat(slurm.calls("scancel")).containsExactly("1");
    assertEchoed(run(RunPlan.budget(1), ECHO).get(0));
  }

  @ParameterizedTest
  @CsvSource({
    "short,Priority",
    "short,QOSMaxJobsPerUserLimit",
    "short,PartitionNodeLimit",
    "'short,long',PartitionTimeLimit"
  })
  void aJobWaitsForAReasonThatCanPass(String partition, String reason) throws IOException {
    slurm.hook("before", "partition=" + partition + " reason=" + reason);
    slurm.hook("listing", "[ $call -lt 5 ] && sed 's/COMPLETED/PENDING/' jobs/1 && exit");
    List<Map<String, Integer>> heard = new CopyOnWriteArrayList<>();
    assertEchoed(run(RunPlan.budget(1).onWaiting(heard::add), ECHO).get(0));
    assertThat(heard).containsExactly(Map.of(reason, 1), Map.of());
    assertThat(bench.journal()).content().doesNotContain(reason);
    assertThat(slurm.calls("scancel")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "AssocGrpSubmitJobsLimit,AssocGrpSubmitJobsLimit",
    "QOSGrpSubmitJobsLimit,QOSGrpSubmitJobsLimit",
    "MaxSubmitJobsPerAccount,MaxSubmitJobsPerAccount",
    "'Slurm temporarily unable to accept job, sleeping and retrying',MaxJobCount"
  })
  void everyLimitOnSubmittedJobsIsWaitedOutForLongerThanAnOutage(String error, String limit) {
    slurm.hook("before", "[ $id -lt 5 ] && { echo 'sbatch: error: " + error + "' >&2; exit 1; }");
    List<Map<String, Integer>> heard = new CopyOnWriteArrayList<>();
    assertEchoed(run(RunPlan.budget(1).onWaiting(heard::add), with(ECHO, "outage", 0.01)).get(0));
    assertThat(heard).containsExactly(Map.of(limit, 1), Map.of());
  }

  @Test
  void thePathOfTheLogIsNoFilenamePattern() throws IOException {
    once(ECHO);
    assertThat(slurm.calls("sbatch").get(0)).contains("100%% mine/study.dowser/runs/1/slurm.log");
  }

  @Test
  void aRenamedJobIsFollowedButAnotherWithItsIdIsNot() throws IOException {
    slurm.relist("s/dowser-[^|]*/renamed/; s/COMPLETED/TIMEOUT/");
    assertThat(failure(once(ECHO))).contains("time limit");
    slurm.relist("s/dowser-.*/another|elsewhere/; s/COMPLETED/RUNNING/; s/0:01/9:00/");
    assertEchoed(once(with(ECHO, "timeout", "1m")));
    assertThat(slurm.calls("scancel")).isEmpty();
  }

  @Test
  void theVariablesOfAnOuterJobAreNotPassedOn() {
    Map<String, String> environment =
        new HashMap<>(
            Map.of(
                "SLURM_NTASKS", "4", "SLURM_CONF", "c", "CUDA_VISIBLE_DEVICES", "1", "HOME", "h"));
    SlurmEnvironment.clean(environment);
    assertThat(environment).hasSize(4);
    environment.put("SLURM_JOB_ID", "9");
    SlurmEnvironment.clean(environment);
    assertThat(environment).containsOnlyKeys("SLURM_CONF", "HOME");
  }

  @Test
  void aRevokedJobIsOverWhenItsFolderSaysSo() throws IOException {
    slurm.hook("after", "mv \"$folder/.dowser-exit\" exit");
    slurm.hook(
        "listing",
        "[ $call = 6 ] && mv exit ../study.dowser/runs/1/.dowser-exit; sed 's/COMPLETED/REVOKED/' jobs/1; exit");
    assertEchoed(once(with(ECHO, "file-delay", 0.01)));
    assertThat(slurm.calls("sbatch")).hasSize(1);
  }

  @Test
  void amongSeveralClustersAJobIsCancelledOnItsOwn() throws Exception {
    Options options = Options.of(Cluster.OPTIONS, Map.of("slurm-bin", "slurm"));
    Cluster cluster =
        new Cluster(options, bench.home, Map.of("SLURM_CLUSTERS", "alpha,beta"), note -> {});
    assertThat(cluster.cancel(Job.unlisted("5", "PENDING", false))).isFalse();
    cluster.cancel(Job.parse("5|RUNNING|0:01|N/A|beta|short|None|name|/").orElseThrow());
    assertThat(slurm.calls("scancel")).containsExactly("--clusters=beta 5");
  }

  @Test
  void aTableBehindAWildcardIsAwaitedInFull() {
    slurm.hook(
        "after",
        """
        cd "$folder"; mv "a b/t.txt" whole; head -n 2 whole >"a b/t.txt"
        (sleep 0.4; mv whole "a b/t.txt") >/dev/null 2>&1 &
        """);
    Map<String, Object> options =
        with(
            shell("mkdir 'a b'; printf 'y\\n9\\n%s\\n' $1 >'a b/t.txt'; echo 5 | tee z.txt"),
            "outputs",
            Map.of("y", Map.of("file", "a */?.txt", "column", "y"), "z", Map.of("file", "*.txt")));
    Trial trial = once(with(options, "file-delay", 30));
    assertEchoed(trial);
    assertThat(bench.runs().resolve("1/.dowser-exit")).content().containsPattern(" 2\\s");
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
