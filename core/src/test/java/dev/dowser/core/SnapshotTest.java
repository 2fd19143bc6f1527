package dev.dowser.core;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What readers and writers see while points are being chosen. */
class SnapshotTest {
  private static final Space LINE = Space.builder().real("x", 0, 1).build();

  @Test
  void aSnapshotKeepsItsTrialsAndModelsWhileTheStudyGoesOn() {
    Study study = builder().build();
    study.run(4, p -> 1 + p.real("x"));
    Study before = study.snapshot();
    study.run(6, p -> 0);

    assertThat(before.trials()).hasSize(4);
    assertThat(before.best().orElseThrow().value()).isGreaterThan(1);
    assertThat(before.model().observations().size()).isEqualTo(4);
    assertThat(study.model().observations().size()).isEqualTo(6);
    assertThat(before.snapshot()).isSameAs(before);
    assertThatThrownBy(before::ask).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> before.tell(1, 0)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aResultIsStoredWhileAnotherStudyIsChoosing() throws Exception {
    Journal journal = Journal.inMemory();
    Study teller = builder().journal(journal).build();
    teller.run(3, p -> 1);
    int pending = teller.ask().number();
    CountDownLatch choosing = new CountDownLatch(1);
    CompletableFuture<Void> told = new CompletableFuture<>();
    // The note that all results are the same is given in the middle of choosing.
    Study asker =
        builder()
            .journal(journal)
            .notes(
                note -> {
                  choosing.countDown();
                  told.join();
                })
            .build();

    Future<List<Trial>> asked =
        CompletableFuture.supplyAsync(() -> asker.ask(2), SnapshotTest::start);
    assertThat(choosing.await(60, SECONDS)).isTrue();
    CompletableFuture.runAsync(() -> teller.tell(pending, 5), SnapshotTest::start).get(60, SECONDS);
    told.complete(null);

    assertThat(asked.get()).map(Trial::number).containsExactly(5, 6);
    assertThat(teller.trials().get(pending - 1).value()).isEqualTo(5);
  }

  @Test
  void aChoiceThatMissedANewTrialIsMadeAgain() {
    Journal journal = Journal.inMemory();
    Study other = builder().journal(journal).build();
    other.run(3, p -> 1);
    Point imported = builder().journal(copyOf(journal)).build().ask().point();
    Study asker =
        builder()
            .journal(journal)
            .notes(note -> other.add(List.of(new EarlierResult(imported, Outcome.of(1)))))
            .build();

    Trial asked = asker.ask();

    assertThat(asked.number()).isEqualTo(5);
    assertThat(other.trials()).map(Trial::point).hasSize(5).doesNotHaveDuplicates();
  }

  @Test
  void studiesThatAskAtOnceGetDifferentPointsFromAJournalWithoutTheChoosingLock() {
    Journal inner = Journal.inMemory();
    Journal plain =
        new Journal() {
          @Override
          public List<Entry> readFrom(int index) {
            return inner.readFrom(index);
          }

          @Override
          public Writer lock() {
            return inner.lock();
          }

          @Override
          public Claim claimRun() {
            return inner.claimRun();
          }
        };
    builder().journal(plain).build().run(3, p -> p.real("x"));

    IntStream.range(0, 8)
        .mapToObj(
            i ->
                CompletableFuture.runAsync(
                    () -> builder().journal(plain).build().ask(5), SnapshotTest::start))
        .toList()
        .forEach(CompletableFuture::join);

    assertThat(builder().journal(plain).build().trials())
        .map(Trial::point)
        .hasSize(43)
        .doesNotHaveDuplicates();
  }

  private static Journal copyOf(Journal journal) {
    Journal copy = Journal.inMemory();
    try (Journal.Writer writer = copy.lock()) {
      writer.append(journal.readFrom(0));
    }
    return copy;
  }

  private static void start(Runnable work) {
    new Thread(work).start();
  }

  private static StudyBuilder builder() {
    return LowestOfAFew.use(Study.minimize(LINE));
  }
}
