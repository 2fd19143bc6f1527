package dev.dowser.runner.local;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Lists a POSIX process group, which Java's process API does not know. */
final class ProcessGroups {
  private ProcessGroups() {}

  /** The members, from /proc or else from ps; none if neither tells. */
  static List<ProcessHandle> members(long group) {
    String id = Long.toString(group);
    if (Files.exists(Path.of("/proc/self/stat"))) {
      return ProcessHandle.allProcesses().filter(process -> isMember(process, id)).toList();
    }
    try (InputStream table =
        new ProcessBuilder("ps", "-A", "-o", "pid=", "-o", "pgid=")
            .redirectError(Redirect.DISCARD)
            .start()
            .getInputStream()) {
      return new String(table.readAllBytes(), ISO_8859_1)
          .lines()
          .map(line -> line.strip().split("\\s+", -1))
          .filter(fields -> fields.length == 2 && fields[1].equals(id))
          .flatMap(fields -> ProcessHandle.of(Long.parseLong(fields[0])).stream())
          .toList();
    } catch (IOException noPs) {
      return List.of();
    }
  }

  // The line is "pid (name) state parent group ...", and the name may hold anything.
  private static boolean isMember(ProcessHandle process, String group) {
    try (InputStream in = new FileInputStream("/proc/" + process.pid() + "/stat")) {
      String stat = new String(in.readAllBytes(), ISO_8859_1);
      String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", 4);
      return fields.length > 2 && fields[2].equals(group);
    } catch (IOException ended) {
      return false;
    }
  }
}
