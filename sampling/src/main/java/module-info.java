import org.jspecify.annotations.NullMarked;

/** Monte Carlo samplers of posteriors and of rare events. It has no public API. */
@NullMarked
@SuppressWarnings("module") // The modules named in qualified exports are compiled after this one.
module dev.dowser.sampling {
  requires transitive dev.dowser.core;
  requires transitive dev.dowser.density;

  exports dev.dowser.sampling.posterior to
      dev.dowser.acquisition,
      dev.dowser.analysis;
  exports dev.dowser.sampling.tail to
      dev.dowser.acquisition,
      dev.dowser.analysis;
}
