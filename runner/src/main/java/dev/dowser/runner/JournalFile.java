package dev.dowser.runner;

import dev.dowser.core.Journal;
import dev.dowser.runner.journal.StoredJournal;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * The journal of a study that outlives its process: {@code journal.jsonl} in the study's folder.
 *
 * <pre>{@code
 * Journal journal = JournalFile.in(Path.of("wing.dowser"), System.err::println);
 * Study study = Study.minimize(space).journal(journal).build();
 * }</pre>
 */
public final class JournalFile {
  private JournalFile() {}

  /**
   * The journal in {@code studyFolder}. Nothing is created until something is written, and no file
   * stays open, so there is nothing to close. Any number of threads and processes may share it.
   *
   * <p>Its methods throw {@link dev.dowser.core.plugin.InvalidInputException} if the file is
   * damaged or has a newer format, and {@link java.io.UncheckedIOException} if the disk fails.
   *
   * @param notes hears of repairs and of long waits for another process
   */
  public static Journal in(Path studyFolder, Consumer<String> notes) {
    return new StoredJournal(studyFolder, notes);
  }
}
