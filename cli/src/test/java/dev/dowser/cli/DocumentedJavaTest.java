package dev.dowser.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs each block of Java in the manual, with the exported packages imported. */
class DocumentedJavaTest {
  private static final String IMPORTS =
      Stream.of(
              "java.nio.file",
              "java.util",
              "java.util.concurrent",
              "dev.dowser.core",
              "dev.dowser.core.task",
              "dev.dowser.analysis",
              "dev.dowser.analysis.dynamics",
              "dev.dowser.problems",
              "dev.dowser.runner")
          .map(name -> "import " + name + ".*;")
          .collect(Collectors.joining());

  @TempDir Path folder;

  static List<Arguments> fenced() throws IOException {
    return Manual.blocks("java");
  }

  @ParameterizedTest(name = "{0} [{index}]")
  @MethodSource("fenced")
  void runs(Path page, String statements) throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Block.java"),
            IMPORTS
                + "public class Block implements Callable<String> { public String call() throws Exception {"
                + statements.replace("System.out", "new java.io.PrintStream(printed)")
                + "return printed.toString(); }"
                + "final java.io.OutputStream printed = new java.io.ByteArrayOutputStream(); }");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, "-proc:none", "-encoding", "UTF-8", source.toString());
    assertThat(status).as("%s: %s", page, errors.toString(UTF_8)).isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      Callable<?> block = (Callable<?>) loader.loadClass("Block").getConstructor().newInstance();
      assertThat(block.call()).asString().doesNotContain("NaN", "Optional.empty");
    }
  }
}
