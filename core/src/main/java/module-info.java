import org.jspecify.annotations.NullMarked;

/** Spaces, the ask/tell study, and the service interfaces that the other modules provide. */
@NullMarked
module dev.dowser.core {
  requires transitive org.jspecify;
  requires commons.math3;
  requires jdk.management;
  requires org.apache.commons.numbers.gamma;

  exports dev.dowser.core;
  exports dev.dowser.core.model;
  exports dev.dowser.core.numerics;
  exports dev.dowser.core.plugin;
  exports dev.dowser.core.strategy;
  exports dev.dowser.core.task;

  uses dev.dowser.core.Evaluator;
  uses dev.dowser.core.Problem;
  uses dev.dowser.core.model.Surrogate;
  uses dev.dowser.core.strategy.Strategy;
  uses dev.dowser.core.strategy.StrategyFamily;
}
