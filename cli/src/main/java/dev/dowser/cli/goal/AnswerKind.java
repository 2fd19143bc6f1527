package dev.dowser.cli.goal;

import dev.dowser.cli.answer.Answer;
import dev.dowser.cli.answer.CalibrationAnswer;
import dev.dowser.cli.answer.DesignAnswer;
import dev.dowser.cli.answer.DistributionAnswer;
import dev.dowser.cli.answer.OptimumAnswer;
import dev.dowser.cli.answer.ParetoAnswer;
import dev.dowser.cli.answer.PosteriorAnswer;
import dev.dowser.cli.report.CalibrationCharts;
import dev.dowser.cli.report.DesignCharts;
import dev.dowser.cli.report.DistributionCharts;
import dev.dowser.cli.report.OptimumCharts;
import dev.dowser.cli.report.Page;
import dev.dowser.cli.report.ParetoCharts;
import dev.dowser.cli.report.PosteriorCharts;
import dev.dowser.cli.report.ReportView;
import dev.dowser.cli.report.StudyReport;
import dev.dowser.cli.result.CalibrationView;
import dev.dowser.cli.result.DesignView;
import dev.dowser.cli.result.DistributionView;
import dev.dowser.cli.result.OptimumView;
import dev.dowser.cli.result.ParetoView;
import dev.dowser.cli.result.PosteriorView;
import dev.dowser.cli.result.Result;
import dev.dowser.cli.result.ResultView;
import dev.dowser.core.Study;
import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.task.Goal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * One kind of answer: the studies that it serves, how it is computed, and how it is rendered. A new
 * kind is one more entry in {@link #ALL}.
 *
 * @param serves whether a study has this kind of answer
 * @param analysis computes the answer from a snapshot that has a result
 * @param resultView its text and JSON
 * @param reportView its charts, which only a report computes
 * @param <A> the answer's type
 */
public record AnswerKind<A extends Answer>(
    Predicate<Study> serves,
    Function<Study, A> analysis,
    ResultView<A> resultView,
    Supplier<ReportView<A>> reportView) {
  // The first entry that serves a study is taken, so a special case goes above its goal's entry.
  private static final List<AnswerKind<?>> ALL =
      List.of(
          new AnswerKind<>(
              study -> GoalDefinition.of(study.task()).designsUnderUncertainty(),
              DesignAnswer::of,
              new DesignView(),
              DesignCharts::view),
          new AnswerKind<>(
              study -> study.task().goal().seeksOptimum(),
              OptimumAnswer::of,
              new OptimumView(),
              OptimumCharts::view),
          new AnswerKind<>(
              study -> study.task().goal() == Goal.PARETO,
              ParetoAnswer::of,
              new ParetoView(),
              ParetoCharts::view),
          new AnswerKind<>(
              study -> study.task().goal() == Goal.DISTRIBUTION,
              DistributionAnswer::of,
              new DistributionView(),
              DistributionCharts::view),
          new AnswerKind<>(
              study -> !study.task().observed().isEmpty(),
              CalibrationAnswer::of,
              new CalibrationView(),
              CalibrationCharts::view),
          new AnswerKind<>(
              study -> study.task().goal() == Goal.POSTERIOR,
              PosteriorAnswer::of,
              new PosteriorView(),
              PosteriorCharts::view));

  /** The kind that serves this study. */
  public static AnswerKind<?> of(Study study) {
    for (AnswerKind<?> kind : ALL) {
      if (kind.serves.test(study)) {
        return kind;
      }
    }
    throw new IllegalStateException("no answer is registered for the goal " + study.task().goal());
  }

  /** The text and JSON of the study's trials at this moment. */
  public Result result(Study study) {
    return Result.of(study.snapshot(), analysis, resultView);
  }

  /** The report of the study's trials at this moment. */
  public Page report(String name, Study study, Optional<Integer> budget) {
    return StudyReport.of(name, study.snapshot(), budget, analysis, reportView.get());
  }
}
