package dev.dowser.cli.command;

import static dev.dowser.cli.Cli.dowser;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dowser.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StudyKindTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aStartingFileIsValidWithAndWithoutTheKeysThatItCommentsOut(StudyKind kind) {
    Path study = folder.resolve("plain.toml");
    dowser("init", "--kind", kind, study).succeeds();
    assertThat(dowser("check", study).succeeds().err()).contains("is valid");

    String all = dowser("init", "--kind", kind).out().replaceAll("(?m)^# (?=\\[|[\\w-]+ += )", "");
    assertThat(all).contains("\n[objective]\n");
    assertThat(dowser("trials", Cli.write(folder.resolve("all.toml"), all)).succeeds().out())
        .startsWith("trial,status,");
  }

  @ParameterizedTest
  @EnumSource
  void theDefaultThatIsListedIsTheOneThatRuns(StudyKind kind) throws IOException {
    Path study = Cli.write(folder.resolve("s.toml"), kind.startingFile());
    dowser("ask", study).succeeds();
    assertThat(Files.readString(folder.resolve("s.dowser/journal.jsonl")))
        .contains('"' + kind.defaultStrategy());
  }

  @Test
  void listLeadsWithTheDefaultsAndSetsTheBaselinesApart() {
    assertThat(dowser("list").succeeds().out())
        .startsWith("defaults:\n  optimum")
        .containsSubsequence("\nstrategies:", "\n  zoom", "\n  random ", "(baseline) Uniformly");
  }

  @Test
  void anUnknownKindListsTheOthers() {
    dowser("init", "--kind", "events").isRefused("--kind", "did you mean 'event'", "calibration");
  }
}
