package dev.dowser.runner.slurm;

import dev.dowser.runner.Bench;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/**
 * Scripts that stand in for Slurm's commands. A job runs inside sbatch, and stays listed as a file
 * in {@code jobs/}. A test changes what happens through hooks, which are sourced if they exist.
 */
record FakeSlurm(Bench bench) {
  FakeSlurm {
    String start =
        "cd \"$(dirname \"$0\")\"; mkdir -p jobs; echo \"$*\" >>$(basename \"$0\").calls\n";
    bench.script(
        "slurm/sbatch",
        start
            + """
            for arg; do case $arg in --job-name=*) name=${arg#*=};; --chdir=*) folder=${arg#*=};; esac; done
            script=$arg id=$(($(wc -l <sbatch.calls))) state= elapsed=0:01 preempted=N/A partition=short reason=None
            [ -e before ] && . ./before
            if [ -z "$state" ]; then
              SLURM_JOB_ID=$id bash "$script" >"$folder/slurm.log" 2>&1 && state=COMPLETED || state=FAILED
            fi
            echo "$id|$state|$elapsed|$preempted|alpha|$partition|$reason|$name|$folder" >jobs/$id
            [ -e after ] && . ./after
            echo "$id;cluster"
            """);
    bench.script(
        "slurm/squeue",
        start
            + """
            call=$(($(wc -l <squeue.calls)))
            [ -e listing ] && . ./listing
            echo "77_[1-9]|PENDING|0:00|N/A|alpha|short|Priority|someone's array|/"
            cat jobs/* 2>/dev/null; true
            """);
    bench.script(
        "slurm/scancel",
        start
            + "for id; do :; done; line=$(sed 's/RUNNING/CANCELLED/; s/PENDING/CANCELLED/' jobs/$id); echo \"$line\" >jobs/$id");
  }

  /** Shell lines for before or after a job in sbatch, or for each listing in squeue. */
  void hook(String name, String lines) {
    bench.write("slurm/" + name, lines + "\n");
  }

  /** Lists each job with other fields, once it has run. The argument is a script for sed. */
  void relist(String script) {
    hook("after", "line=$(sed '" + script + "' jobs/$id); echo \"$line\" >jobs/$id");
  }

  void unhook(String name) throws IOException {
    Files.delete(bench.home.resolve("slurm/" + name));
  }

  List<String> calls(String command) throws IOException {
    return Bench.lines(bench.home.resolve("slurm/" + command + ".calls"));
  }
}
