import org.jspecify.annotations.NullMarked;

/** Acquisition functions, and the search that turns them into strategies. */
@NullMarked
module dev.dowser.acquisition {
  requires transitive dev.dowser.core;

  exports dev.dowser.acquisition;

  uses dev.dowser.acquisition.Acquisition;
}
