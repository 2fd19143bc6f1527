package dev.dowser.acquisition.lookahead;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Task;
import java.util.ArrayList;
import java.util.List;

/**
 * The parallel knowledge gradient (q-KG): how far a batch is expected to lower the minimum of the
 * model's mean (Wu and Frazier 2016).
 */
public final class BatchKnowledgeGradient extends JointStrategy {
  @Override
  public String name() {
    return "q-kg";
  }

  @Override
  public String summary() {
    return "The batch that most improves the model's own optimum";
  }

  @Override
  public List<Option<?>> options() {
    List<Option<?>> options = new ArrayList<>(super.options());
    options.add(Discretization.OPTIMA);
    return options;
  }

  @Override
  BatchUtility utility(Options options, Task task, Situation situation) {
    Points discretization =
        Discretization.draw(task, situation, options.get(Discretization.OPTIMA), name());
    return BatchUtility.knowledge(
        situation.model(), situation.feasibility(), discretization, name());
  }
}
