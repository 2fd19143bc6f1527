package dev.dowser.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SecretSettingsTest {
  private static final Space LINE = Space.builder().real("x", 0, 1).build();

  private final Journal journal = Journal.inMemory();
  private final List<String> notes = new ArrayList<>();

  @Test
  void onlyThatASecretHasChangedIsRecorded() {
    builder().secretRemark("licence", "hush-1").build().ask();
    builder().secretRemark("licence", "hush-1").build().ask();
    assertThat(notes).isEmpty();

    Study changed = builder().secretRemark("licence", "hush-2").build();
    changed.ask();

    assertThat(notes).containsExactly("the study goes on with other settings: licence has changed");
    assertThat(journal.readFrom(0) + " " + changed.settings())
        .contains("licence")
        .doesNotContain("hush");
  }

  @Test
  void aSecretThatAnOlderJournalHoldsInFullIsNeverRepeated() {
    builder().remark("licence", "hush").remark("token", "hush").build().ask();
    int older = journal.readFrom(0).size();

    builder().secretRemark("licence", "hush").build().ask();

    assertThat(notes).containsExactly("the study goes on with other settings: token is now unset");
    assertThat(journal.readFrom(older).toString()).doesNotContain("hush");
  }

  private StudyBuilder builder() {
    return LowestOfAFew.use(Study.minimize(LINE)).journal(journal).notes(notes::add);
  }
}
