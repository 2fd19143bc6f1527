package dev.dowser.runner.slurm;

import java.util.Map;
import java.util.regex.Pattern;

/** The variables that Slurm's clients must not get. What sbatch gets, it passes on to the job. */
final class SlurmEnvironment {
  // These would hide jobs from the listing, change its format, or change what a submission means.
  private static final Pattern CLIENT_OPTIONS =
      Pattern.compile("(SQUEUE|SCANCEL)_.*|SBATCH_(WAIT|ARRAY_INX|CLUSTERS)|SLURM_TIME_FORMAT");

  // What Slurm sets in a job. In another job, srun would take these for its own options.
  private static final Pattern OF_OUTER_JOB =
      Pattern.compile(
          "SLURMD?_.*|SRUN_(DEBUG|CPUS_PER_TASK)|SBATCH_MEM_BIND.*|PMIX?_(?!MCA_).*"
              + "|(CUDA|ROCR)_VISIBLE_DEVICES|GPU_DEVICE_ORDINAL|ZE_AFFINITY_MASK");
  private static final Pattern OF_SITE =
      Pattern.compile("SLURM_(CONF|CONF_SERVER|JWT|CLUSTERS|MPI_TYPE|HINT|DEBUG_FLAGS)");

  private SlurmEnvironment() {}

  static void clean(Map<String, String> environment) {
    boolean inJob =
        environment.containsKey("SLURM_JOB_ID") || environment.containsKey("SLURM_JOBID");
    environment
        .keySet()
        .removeIf(
            name ->
                CLIENT_OPTIONS.matcher(name).matches()
                    || (inJob
                        && OF_OUTER_JOB.matcher(name).matches()
                        && !OF_SITE.matcher(name).matches()));
  }

  /** Whether jobs may go to any of several clusters, each with ids of its own. */
  static boolean namesSeveralClusters(Map<String, String> environment) {
    String clusters = environment.getOrDefault("SLURM_CLUSTERS", "");
    return clusters.contains(",") || clusters.equalsIgnoreCase("all");
  }
}
