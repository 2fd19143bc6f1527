package dev.dowser.runner.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dowser.core.Evaluation;
import dev.dowser.core.Objective;
import dev.dowser.core.Outcome;
import dev.dowser.core.Study;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.runner.result.ResultText;
import dev.dowser.runner.text.Json;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The retention policy: deletes unwanted run folders once their results are safe in the journal.
 */
public final class Retention implements Objective {
  static final Option<String> KEEP =
      Option.of("keep", OptionType.oneOf("all", "failed", "none"), "Whose run folders are kept")
          .orElse("all");
  private static final String RESULT = "result";

  private final Objective runs;
  private final Program program;
  private final Study study;
  private final String keep;

  /** Wraps the objective that fills the folders. */
  public Retention(Objective runs, Program program, Options options, Study study) {
    this.runs = runs;
    this.program = program;
    this.study = study;
    keep = options.get(KEEP);
  }

  @Override
  public Outcome evaluate(Evaluation evaluation) throws Exception {
    Optional<String> stored = evaluation.tag(RESULT);
    Outcome outcome =
        stored.isPresent() ? ResultText.parse(stored.get()) : runs.evaluate(evaluation);
    boolean failed = outcome.failure().isPresent();
    if (keep.equals("all") || (keep.equals("failed") && failed)) {
      return outcome;
    }
    if (!failed && stored.isEmpty()) {
      evaluation.tag(RESULT, text(outcome));
    }
    RunFolder folder = program.folder(evaluation);
    try {
      folder.delete();
    } catch (IOException fault) {
      study.task().note("cannot delete " + folder.path() + ": " + fault);
    }
    return outcome;
  }

  @Override
  public Map<String, DoubleUnaryOperator> rounding() {
    return program.rounding(study.space());
  }

  @Override
  public void cancel(Evaluation evaluation) throws InterruptedException {
    runs.cancel(evaluation);
  }

  private String text(Outcome outcome) {
    Map<String, Object> named = new LinkedHashMap<>();
    outcome
        .outputs()
        .forEach((name, value) -> named.put(name.isEmpty() ? study.outputs().get(0) : name, value));
    outcome
        .lists()
        .forEach(
            (name, list) ->
                named.put(name, list.stream().mapToDouble(Double::doubleValue).toArray()));
    return new String(Json.write(named), UTF_8);
  }
}
