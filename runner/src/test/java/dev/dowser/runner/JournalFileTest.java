package dev.dowser.runner;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dowser.core.Journal;
import dev.dowser.core.Journal.Entry;
import dev.dowser.core.Origin;
import dev.dowser.core.Outcome;
import dev.dowser.core.StopReason;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Memory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalFileTest {
  private static final Origin IMPORTED =
      new Origin(Origin.Source.IMPORT, "import", Map.of(), Memory.EMPTY);

  /** What {@code format-1.jsonl} holds. Neither may change: users have such files. */
  private static final List<Entry> FORMAT_1 =
      List.of(
          new Journal.Configured(Map.of("goal", "minimize", "seed", "1")),
          new Journal.Asked(
              1,
              Map.of("rate", 1.0e-5, "layers", 3L, "solver", "naïve \"cg\"\n", "fast", true),
              new Origin(
                  Origin.Source.RUN,
                  "log-ei",
                  Map.of("log-ei", 0.75, "lcb", 0.25),
                  Memory.EMPTY.with("model/scales", 0.1, -2.0))),
          new Journal.Tagged(1, "slurm-job", "4711"),
          new Journal.Told(1, Outcome.of(Map.of("y", 0.1 + 0.2, "stress", -250.0))),
          new Journal.Asked(2, Map.of("rate", 2.0), IMPORTED),
          new Journal.Told(2, Outcome.failed("exit code 3")),
          new Journal.Stopped(StopReason.SPACE_USED_UP));

  @TempDir Path home;
  private final List<String> notes = new ArrayList<>();

  @Test
  void aStoredJournalOfTheFirstFormatIsReadAndContinued() throws IOException {
    Files.createDirectories(file().getParent());
    try (InputStream stored = getClass().getResourceAsStream("format-1.jsonl")) {
      Files.copy(stored, file());
    }
    assertThat(open().readFrom(0)).isEqualTo(FORMAT_1);
    append(open(), imported(3));
    assertThat(open().readFrom(FORMAT_1.size())).isEqualTo(imported(3));
  }

  @Test
  void anyEntriesComeBackExactly() {
    SplittableRandom random = new SplittableRandom(1);
    List<Entry> entries = new ArrayList<>(FORMAT_1);
    for (int trial = 3; trial < 500; trial++) {
      double number = Double.longBitsToDouble(random.nextLong());
      StringBuilder text = new StringBuilder();
      random.ints(8, 0, trial % 2 == 0 ? 128 : 65_536).forEach(c -> text.append((char) c));
      entries.add(
          new Journal.Asked(
              trial, Map.of("é\uD83D\uDE00\t", random.nextLong(), "crc", ",\"crc\":\""), IMPORTED));
      entries.add(
          new Journal.Told(trial, Outcome.of(Map.of("y", number, "z", -0.0, "w", 1 / 0.0))));
      entries.add(new Journal.Tagged(trial, "k", text.toString()));
    }
    append(open(), entries);
    assertThat(open().readFrom(0)).isEqualTo(entries);
  }

  @Test
  void whatCouldNotBeReadBackIsNotWritten() {
    append(open(), imported(1));
    Entry halfALetter = new Journal.Told(1, Outcome.of(Map.of("\uDC00", 1)));
    assertThatThrownBy(() -> append(open(), List.of(halfALetter)))
        .hasMessageContaining("cannot store");
    assertThat(open().readFrom(0)).isEqualTo(imported(1));
  }

  @Test
  void readingCreatesNothing() {
    assertThat(open().readFrom(0)).isEmpty();
    assertThat(home).isEmptyDirectory();
  }

  @Test
  void aCutAtAnyByteKeepsWholeAppendsAndIsRepairedByTheNextWriter() throws IOException {
    append(open(), imported(1));
    long first = Files.size(file());
    append(open(), imported(2));
    byte[] whole = Files.readAllBytes(file());
    for (int cut = 0; cut <= whole.length; cut++) {
      Files.write(file(), Arrays.copyOf(whole, cut));
      int trials = cut >= whole.length - 1 ? 2 : cut >= first - 1 ? 1 : 0;
      Journal reader = open();
      assertThat(reader.readFrom(0)).as("cut at %s", cut).hasSize(2 * trials);
      assertThat(file()).hasSize(cut);
      if (cut % 7 == 0 || cut == first - 1 || cut == whole.length - 1) {
        append(open(), imported(trials + 1));
        assertThat(reader.readFrom(2 * trials)).isEqualTo(imported(trials + 1));
        assertThat(Files.readAllLines(file())).hasSize(2 * trials + 3);
      }
    }
  }

  @Test
  void aTornTailIsKeptAsideAndMentioned() throws IOException {
    append(open(), imported(1));
    Files.writeString(file(), "{\"kind\":\"as\0\0\0", APPEND);
    append(open(), imported(2));
    assertThat(notes).singleElement().asString().contains("14 bytes", "journal.torn");
    assertThat(file().resolveSibling("journal.torn")).content().startsWith("{\"kind\":\"as");
  }

  @Test
  void damageIsReportedWithItsLineAndNothingIsChanged() throws IOException {
    append(open(), imported(1));
    append(open(), imported(2));
    String good = Files.readString(file());
    Map<String, String> damages =
        Map.of(
            good.replace("\"y\":1.5", "\"y\":7.5"),
            "line 3 is damaged: it does not match",
            good.replace("\"y\":2.5", "\"y\"\0\0"),
            "line 5 is damaged: it is not valid JSON",
            good.replaceFirst("(?m)^.*\"asked\".*\n", ""),
            "line 2 is damaged: it is about trial 1",
            good + good.lines().toList().get(3) + "\n",
            "line 6 is damaged: it begins trial 2",
            good.replace("\"format\":1", "\"format\":3"),
            "format 3, which is newer",
            "x,y",
            "line 1 is damaged");
    for (Map.Entry<String, String> damage : damages.entrySet()) {
      Files.writeString(file(), damage.getKey());
      assertThatThrownBy(() -> open().readFrom(0))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContainingAll("journal.jsonl", damage.getValue());
      assertThatThrownBy(() -> append(open(), imported(3))).hasMessageContaining(damage.getValue());
      assertThat(Files.readString(file())).isEqualTo(damage.getKey());
    }
  }

  @Test
  void aFileThatWentThroughAnEditorIsRead() throws IOException {
    append(open(), imported(1));
    String edited =
        Files.readString(file()).replaceFirst("\"y\":1.5(.*),\"crc\":\"\\w+\"", "\"y\": 4$1");
    Files.writeString(file(), "\uFEFF" + edited.replace("\n", "\r\n\r\n").strip());
    append(open(), imported(2));
    assertThat(open().readFrom(1))
        .hasSize(3)
        .startsWith(new Journal.Told(1, Outcome.of(Map.of("y", 4))));
  }

  @Test
  void aFileThatIsSwappedWhileInUseIsNoticed() throws IOException {
    Journal journal = open();
    append(journal, imported(1));
    assertThat(journal.readFrom(0)).hasSize(2);
    Files.delete(file());
    assertThatThrownBy(() -> journal.readFrom(2)).hasMessageContaining("while in use");
    append(open(), FORMAT_1);
    assertThatThrownBy(() -> append(journal, imported(2))).hasMessageContaining("while in use");
  }

  @Test
  void threadsWithHandlesOfTheirOwnTakeTurnsEvenWhenInterrupted() {
    Runnable writer =
        () -> {
          Journal journal = open();
          Thread.currentThread().interrupt();
          for (int round = 0; round < 10; round++) {
            try (Journal.Writer held = journal.lock()) {
              held.append(imported(journal.readFrom(0).size() / 2 + 1));
            }
          }
          assertThat(Thread.interrupted()).isTrue();
        };
    IntStream.range(0, 6)
        .mapToObj(i -> CompletableFuture.runAsync(writer, work -> new Thread(work).start()))
        .toList()
        .forEach(CompletableFuture::join);
    assertThat(open().readFrom(0)).hasSize(120);
  }

  @Test
  void oneRunHoldsTheClaimHoweverTheFolderIsSpelled() {
    Journal other = JournalFile.in(home.resolve("s.dowser/../s.dowser"), notes::add);
    Journal.Claim claim = open().claimRun();
    assertThatThrownBy(other::claimRun).hasMessageContaining("already running");
    append(other, imported(1));
    claim.close();
    other.claimRun().close();
  }

  private Journal open() {
    return JournalFile.in(file().getParent(), notes::add);
  }

  private Path file() {
    return home.resolve("s.dowser/journal.jsonl");
  }

  private static List<Entry> imported(int trial) {
    return List.of(
        new Journal.Asked(trial, Map.of("x", trial / 4.0), IMPORTED),
        new Journal.Told(trial, Outcome.of(Map.of("y", trial + 0.5))));
  }

  private static void append(Journal journal, List<Entry> entries) {
    try (Journal.Writer writer = journal.lock()) {
      writer.append(entries);
    }
  }
}
