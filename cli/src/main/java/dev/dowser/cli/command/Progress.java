package dev.dowser.cli.command;

import dev.dowser.cli.answer.TrialCounts;
import dev.dowser.cli.goal.AnswerKind;
import dev.dowser.cli.result.ResultView;
import dev.dowser.cli.text.Figures;
import dev.dowser.cli.text.Terminal;
import dev.dowser.core.Outcome;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import java.time.Duration;
import java.util.Map;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows how far a run has come: a bar on a screen, and otherwise a line for each trial. */
final class Progress implements AutoCloseable {
  private static final int REDRAW_MILLIS = 200;
  // The terminal echoes "^C" after the bar, which must not wrap the line.
  private static final int ROOM_FOR_CTRL_C = 3;

  private final Invocation invocation;
  private final Study study;
  private final ResultView<?> view;
  private final int budget;
  private final StatusLine statusLine;
  private final @Nullable ProgressBar bar;
  private final WaitingLine waitingLine;
  private long finished;
  private String summaryText = "";
  private String waitingText = "";

  Progress(Invocation invocation, Study study, int budget) {
    this.invocation = invocation;
    this.study = study;
    this.budget = budget;
    view = AnswerKind.of(study).resultView();
    finished = TrialCounts.of(study).finished();
    if (finished >= budget && finished > 0) {
      invocation.note(
          "The budget of " + budget + " is already used; to go on, raise it or give --budget");
    } else if (finished > 0) {
      invocation.note("Resuming after " + Figures.count(finished, "finished trial"));
    }
    boolean onScreen = invocation.terminal().width() > 0 && !invocation.isQuiet();
    statusLine = new StatusLine(invocation.terminal());
    bar = onScreen && finished < budget ? bar(statusLine, finished, budget) : null;
    waitingLine = WaitingLine.to(this::showWaiting);
  }

  void finished(Trial trial) {
    if (invocation.isQuiet()) {
      return;
    }
    finished++;
    Outcome outcome = trial.outcome().orElseThrow();
    boolean failed = outcome.failure().isPresent();
    String line = "trial " + trial.number() + (failed ? " " + outcome : ": " + Figures.of(outcome));
    String summary = view.progress(study);
    if (bar == null) {
      invocation.note(
          "[" + finished + "/" + budget + "] " + line + (summary.isEmpty() ? "" : "; " + summary));
      return;
    }
    bar.stepTo(finished);
    synchronized (this) {
      summaryText = summary;
      updateBar(bar);
    }
    if (failed) {
      invocation.note(line);
    }
  }

  void waiting(Map<String, Integer> counts) {
    waitingLine.update(counts);
  }

  private synchronized void showWaiting(String text) {
    if (bar == null) {
      invocation.note(WaitingLine.asNote(text));
    } else {
      waitingText = text;
      updateBar(bar);
    }
  }

  private void updateBar(ProgressBar shown) {
    shown.setExtraMessage(
        waitingText + (waitingText.isEmpty() || summaryText.isEmpty() ? "" : "; ") + summaryText);
  }

  @Override
  public void close() {
    waitingLine.close();
    if (bar != null) {
      bar.close();
    }
    // The bar does not close its consumer on an interrupted thread.
    statusLine.close();
  }

  private static ProgressBar bar(StatusLine statusLine, long finished, int budget) {
    return new ProgressBarBuilder()
        .setInitialMax(budget)
        .startsFrom(finished, Duration.ZERO)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(REDRAW_MILLIS)
        .continuousUpdate()
        .setConsumer(statusLine)
        .build();
  }

  /** Draws through the terminal, so that notes appear above the bar and not across it. */
  private static final class StatusLine implements ProgressBarConsumer {
    private final Terminal terminal;
    private boolean closed;

    StatusLine(Terminal terminal) {
      this.terminal = terminal;
    }

    @Override
    public int getMaxRenderedLength() {
      return Math.max(0, terminal.width() - ROOM_FOR_CTRL_C);
    }

    @Override
    public synchronized void accept(String rendered) {
      if (!closed) {
        terminal.status(rendered.substring(0, Math.min(rendered.length(), getMaxRenderedLength())));
      }
    }

    @Override
    public synchronized void close() {
      closed = true;
      terminal.status("");
    }
  }
}
