package dev.dowser.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dowser.analysis.Diagnostics;
import dev.dowser.analysis.EventProbability;
import dev.dowser.analysis.Optimum;
import dev.dowser.analysis.OutputDistribution;
import dev.dowser.analysis.Posterior;
import dev.dowser.analysis.Sensitivity;
import dev.dowser.cli.answer.Findings;
import dev.dowser.cli.answer.OptimumAnswer;
import dev.dowser.cli.goal.AnswerKind;
import dev.dowser.core.Journal;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.model.NoModelException;
import dev.dowser.core.task.Event;
import dev.dowser.core.task.Goal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An answer is of the trials of one moment, though a run adds to the journal between reads. */
class AnswerSnapshotTest {
  private static final int TRIALS = 30;
  private static final int ENTRIES_AT_FIRST = 13;

  @TempDir private Path folder;

  @Test
  void theResultAndTheReportReadOneSnapshot() {
    check(Goal.MINIMIZE, study -> AnswerKind.of(study).result(study).json());
    check(Goal.MINIMIZE, this::report);
  }

  @Test
  void eachAnalysisReadsOneSnapshot() {
    check(Goal.MINIMIZE, Optimum::of);
    check(Goal.DISTRIBUTION, Diagnostics::of);
    check(Goal.DISTRIBUTION, Sensitivity::of);
    check(Goal.DISTRIBUTION, OutputDistribution::of);
    check(Goal.DISTRIBUTION, study -> EventProbability.of(study, Event.above(0.9)));
    check(Goal.POSTERIOR, study -> Posterior.of(study, 0.3));
  }

  @Test
  void onlyTheLackOfAModelIsNotAFault() {
    Study study = study(Goal.MINIMIZE, Journal.inMemory());
    study.run(1, point -> 1);
    assertThat(Findings.of(study, failing(new NoModelException("singular"))).fitFailure())
        .contains("no model fits the results (singular)");
    assertThatThrownBy(() -> Findings.of(study, failing(new ArithmeticException("/ by zero"))))
        .hasMessage("/ by zero");
  }

  private static Function<Study, OptimumAnswer> failing(RuntimeException fault) {
    return study -> {
      throw fault;
    };
  }

  private static void check(Goal goal, Function<Study, Object> answer) {
    Journal complete = Journal.inMemory();
    study(goal, complete).run(TRIALS, point -> Math.abs(Math.sin(5 * point.real("x"))));
    GrowingJournal growing = new GrowingJournal(complete);
    Study running = study(goal, growing);
    growing.entriesPerRead = 2;
    String duringRun = answer.apply(running).toString();

    GrowingJournal fixed = new GrowingJournal(complete);
    fixed.visible += 2;
    assertThat(duringRun).isEqualTo(answer.apply(study(goal, fixed)).toString());
    assertThat(growing.visible).as("entries after a single read").isEqualTo(fixed.visible);
  }

  private static Study study(Goal goal, Journal journal) {
    return Study.builder(goal, Space.builder().real("x", 0, 1).build())
        .seed(1)
        .initial(TRIALS)
        .threads(1)
        .journal(journal)
        .build();
  }

  private String report(Study study) {
    try {
      Path file = folder.resolve("report.html");
      AnswerKind.of(study).report("test", study, Optional.empty()).write(file);
      String html = Files.readString(file);
      return html.substring(0, html.indexOf("<script>"));
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  /** Shows more of a complete journal at each read. */
  private static final class GrowingJournal implements Journal {
    private final Journal complete;
    int visible = ENTRIES_AT_FIRST;
    int entriesPerRead;

    GrowingJournal(Journal complete) {
      this.complete = complete;
    }

    @Override
    public List<Entry> readFrom(int index) {
      visible += entriesPerRead;
      return complete.readFrom(0).stream().limit(visible).skip(index).toList();
    }

    @Override
    public Writer lock() {
      return complete.lock();
    }

    @Override
    public Claim claimRun() {
      return complete.claimRun();
    }
  }
}
