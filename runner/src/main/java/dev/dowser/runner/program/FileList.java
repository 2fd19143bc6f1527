package dev.dowser.runner.program;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Files beside the study file, with the names that they get in a trial's folder. */
record FileList(List<Item> items) {
  private static final OptionType<Glob> GLOB = OptionType.text().map(Glob::new);

  /** One path, a list of paths, or a table of target = source. */
  static final OptionType<FileList> TYPE =
      OptionType.listOf(GLOB)
          .or(GLOB.map(List::of))
          .map(globs -> globs.stream().map(glob -> new Item(Optional.empty(), glob)).toList())
          .or(
              OptionType.tableOf(GLOB)
                  .map(
                      table ->
                          table.entrySet().stream()
                              .map(
                                  entry ->
                                      new Item(
                                          Optional.of(RunFolder.RELATIVE_PATH.read(entry.getKey())),
                                          entry.getValue()))
                              .toList()))
          .map(FileList::new);

  record Item(Optional<Path> target, Glob source) {}

  /**
   * Each source by its target. What a wildcard matches arrives under its last name, as in Dakota,
   * inside the item's target if it has one.
   *
   * @param keepFolders whether a relative path arrives whole, and not under its last name
   */
  Map<Path, Path> resolve(Path inputs, boolean keepFolders) {
    Map<Path, Path> sources = new LinkedHashMap<>();
    for (Item item : items) {
      List<Path> matches = item.source.hasWildcard() ? item.source.matches(inputs) : List.of();
      if (item.source.hasWildcard() && matches.isEmpty()) {
        throw new InvalidInputException(
            "nothing in %s matches '%s'; mend the pattern".formatted(inputs, item.source));
      }
      boolean literal =
          !item.source.hasWildcard()
              || matches.stream().anyMatch(file -> file.toString().endsWith(item.source.pattern()));
      if (literal) {
        Path path = RunFolder.PATH.read(item.source.pattern());
        boolean whole = keepFolders && !path.isAbsolute() && !path.startsWith("..");
        Path target =
            item.target.orElseGet(
                () ->
                    RunFolder.RELATIVE_PATH.read(
                        String.valueOf(whole ? path : path.getFileName())));
        put(sources, target, inputs.resolve(path).normalize());
      } else {
        for (Path match : matches) {
          put(sources, item.target.orElse(Path.of("")).resolve(match.getFileName()), match);
        }
      }
    }
    return sources;
  }

  private static void put(Map<Path, Path> sources, Path target, Path source) {
    Path other = sources.put(target, source);
    if (other != null && !other.equals(source)) {
      throw new InvalidInputException(
          other + " and " + source + " have one name; give a table of name = \"source\"");
    }
  }
}
