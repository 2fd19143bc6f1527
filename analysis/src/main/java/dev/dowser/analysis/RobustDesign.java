package dev.dowser.analysis;

import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.collection.Lazy;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A design under uncertainty: its statistic and its chances, on the models of a study that has
 * uncertain inputs or scatter.
 *
 * <pre>{@code
 * RobustDesign answer = RobustDesign.of(study);
 * if (answer.isFeasible() && answer.diagnostics().warnings().isEmpty()) {
 *   build(answer.point());
 * }
 * }</pre>
 */
public final class RobustDesign {
  private final Point point;
  private final Estimate statistic;
  private final Estimate mean;
  private final Map<String, Estimate> chances = new LinkedHashMap<>();
  private final boolean isFeasible;
  private final Lazy<Diagnostics> diagnostics;

  private RobustDesign(DesignAssessment assessed, Point point, boolean isRecommended) {
    this.point = point;
    statistic = assessed.statistic();
    mean = assessed.models().problem().level().isEmpty() ? statistic : assessed.mean();
    for (ChanceEstimate each : assessed.chances()) {
      chances.put(each.constraint().text(), each.asStated());
    }
    isFeasible = assessed.isFeasible();
    diagnostics = new Lazy<>(() -> DesignWarnings.diagnostics(assessed, isRecommended));
  }

  /**
   * The recommendation: the best design at which each chance keeps to its limit over its whole 95%
   * interval, or else the nearest to that.
   *
   * @throws InvalidInputException if nothing in the study is uncertain, or it has no result
   */
  public static RobustDesign of(Study study) {
    DesignModels models = new DesignModels(study.snapshot());
    DesignAssessment best = DesignRecommendation.of(models);
    return new RobustDesign(best, models.map().designs().decode(best.design()), true);
  }

  /**
   * Any design, such as the recommended one with its values rounded. The trials serve best near the
   * recommendation, so the intervals may be wide elsewhere.
   *
   * @param design a value for each parameter that is chosen
   * @throws InvalidInputException if it is outside the bounds, or breaks a plain constraint
   */
  public static RobustDesign at(Study study, Map<String, ?> design) {
    DesignModels models = new DesignModels(study.snapshot());
    Space designs = models.map().designs();
    Point point = designs.point(design);
    if (!designs.contains(point)) {
      throw new InvalidInputException(
          "the design %s is outside the bounds, or breaks a constraint on them; give another"
              .formatted(point));
    }
    return new RobustDesign(new DesignAssessment(models, designs.encode(point)), point, false);
  }

  /** The chosen value of each parameter. It holds no uncertain input. */
  public Point point() {
    return point;
  }

  /** The output's mean, or its {@linkplain StudyBuilder#quantile quantile}. */
  public Estimate statistic() {
    return statistic;
  }

  /** The output's mean, whatever the statistic. */
  public Estimate mean() {
    return mean;
  }

  /** For each constraint on a chance, by its text and in order, the probability of its event. */
  public Map<String, Estimate> chances() {
    return Collections.unmodifiableMap(chances);
  }

  /** Whether each chance keeps to its limit over its whole 95% interval, and runs succeed there. */
  public boolean isFeasible() {
    return isFeasible;
  }

  /** Every reason to doubt this answer, with the figures of the model that explains least. */
  public Diagnostics diagnostics() {
    return diagnostics.get();
  }

  @Override
  public String toString() {
    return (isFeasible ? "" : "not feasible: ") + point + ", " + statistic + ", " + chances;
  }
}
