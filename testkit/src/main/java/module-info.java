import org.jspecify.annotations.NullMarked;

/** JUnit tests of what Dowser expects from a provider, for plugin authors to extend. */
@NullMarked
module dev.dowser.testkit {
  requires transitive dev.dowser.core;
  requires transitive org.junit.jupiter.api;
  requires dev.dowser.acquisition;
  requires dev.dowser.density;
  requires dev.dowser.gp;
  requires dev.dowser.portfolio;

  exports dev.dowser.testkit;
}
