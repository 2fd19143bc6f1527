package dev.dowser.core.suggest;

import dev.dowser.core.goal.StudyTask;
import dev.dowser.core.strategy.Strategy;

/** A study's strategy and its space filling, set up for the points of one subspace. */
record Search(Subspace subspace, Strategy.Proposer proposer, SpaceFiller filler) {
  static Search of(Subspace subspace, Proposers proposers, int initial) {
    StudyTask task = proposers.fitters().task().within(subspace.domain());
    return new Search(subspace, proposers.configure(task), new SpaceFiller(task, initial));
  }
}
