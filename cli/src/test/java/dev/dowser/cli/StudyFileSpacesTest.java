package dev.dowser.cli;

import static dev.dowser.cli.Cli.dowser;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudyFileSpacesTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "[{index}]")
  @ValueSource(strings = {"\u00A0", "\u202F", "\u2003", "\u3000", " \u200B", "\uFEFF "})
  void anySpaceSeparatesAndTextKeepsItsOwn(String space) {
    String text =
        """
        goal = 'minimize' # the user's "aim
         [parameters]
        c = { choices = ["a\\" b", 'c\\', \"""d e"\""", '''f' g''', 'h i'] }
        """;
    Path study = Cli.write(folder.resolve("study.toml"), text.replace(" ", space));
    dowser("ask", study, "-n", 5).succeeds();
    assertThat(dowser("trials", study).column("c"))
        .map(choice -> choice.replace(space, "_"))
        .containsExactlyInAnyOrder("a\"_b", "c\\", "d_e\"", "f'_g", "h_i");
  }
}
