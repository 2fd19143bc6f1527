package dev.dowser.cli.report;

import dev.dowser.cli.result.StopSection;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/** The report of one study, at whatever stage it is. */
public final class StudyReport {
  private StudyReport() {}

  /** The page for a study that does not change meanwhile. */
  public static Page of(String name, Study study, Optional<Integer> budget) {
    Page page = new Page(name + " · " + question(study), status(study, budget));
    if (count(study, Trial.Status.DONE) == 0) {
      page.answer(
          count(study, Trial.Status.FAILED) > 0
              ? "There is no answer yet: every finished trial has failed."
              : "There is no answer yet: no trial has finished.");
    } else {
      try {
        addAnalysis(page, study);
      } catch (ArithmeticException | InvalidInputException obstacle) {
        page.answer("These trials give no answer yet.");
        page.warn(String.valueOf(obstacle.getMessage()));
      }
    }
    page.section("Trials", new TrialLog(study).cards(page));
    page.section("Settings", List.of(settings(study)));
    return page;
  }

  private static void addAnalysis(Page page, Study study) {
    Answer answer =
        switch (study.task().goal()) {
          case MINIMIZE, MAXIMIZE -> new OptimumAnswer(study);
          case DISTRIBUTION -> new DistributionAnswer(study);
          case POSTERIOR -> new PosteriorAnswer(study);
        };
    Cut cut = new Cut(study.space(), answer.centre());
    ModelChecks checks = new ModelChecks(study, cut);
    Landscape landscape = new Landscape(page, study, cut, answer.centreName(), checks.influence());
    page.section("Answer", answer.describe(page, landscape));
    List<Html> model = new ArrayList<>(checks.describe(page));
    model.addAll(landscape.cards());
    page.section("Model", model);
  }

  private static String question(Study study) {
    return switch (study.task().goal()) {
      case MINIMIZE -> "where is " + study.output() + " lowest?";
      case MAXIMIZE -> "where is " + study.output() + " highest?";
      case DISTRIBUTION -> "how is " + study.output() + " distributed?";
      case POSTERIOR -> "which parameters explain the data?";
    };
  }

  private static String status(Study study, Optional<Integer> budget) {
    long done = count(study, Trial.Status.DONE);
    long failed = count(study, Trial.Status.FAILED);
    long pending = count(study, Trial.Status.PENDING);
    StringJoiner counts = new StringJoiner(", ").add(Figures.count(done, "trial") + " done");
    if (failed > 0) {
      counts.add(failed + " failed");
    }
    if (pending > 0) {
      counts.add(pending + " pending");
    }
    long left = budget.map(all -> all - done - failed).orElse(0L);
    return counts
        + ", over "
        + Figures.count(study.space().varying().size(), "parameter")
        + "."
        + study
            .stopReason()
            .map(reason -> " Stopped: " + StopSection.explain(reason) + ".")
            .orElse("")
        + (left > 0 ? " The study file allows " + left + " more, so the answer may change." : "");
  }

  // Reports get forwarded, and a simulator's environment may hold a licence key.
  private static Html settings(Study study) {
    List<List<Object>> rows = new ArrayList<>();
    study
        .settings()
        .forEach(
            (key, value) ->
                rows.add(
                    List.of(
                        key,
                        Html.of(
                            "code", key.equals("objective.environment") ? "(left out)" : value))));
    return Page.wideCard(
        "Study",
        "With these settings and versions, the same trials give the same report.",
        Html.table(List.of("Setting", "Value"), rows));
  }

  private static long count(Study study, Trial.Status status) {
    return study.trials().stream().filter(trial -> trial.status() == status).count();
  }
}
