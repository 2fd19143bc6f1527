package dev.dowser.runner.slurm;

import dev.dowser.core.Evaluation;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A trial's job as the journal knows it. Its name is stored before it is sent, so a Dowser that was
 * killed before it could store the id still finds it.
 *
 * @param sequence 1, or more if the cluster lost this attempt's earlier jobs
 */
record Submission(String name, int sequence, Optional<String> id) {
  private static final String NAME_TAG = "slurm-name";
  private static final String ID_TAG = "slurm-job";
  private static final Pattern NAME = Pattern.compile("dowser-\\d+-(\\d{1,3})\\.(\\d{1,3})-\\w+");

  /** The job of this attempt, if one may have been sent. */
  static Optional<Submission> recorded(Evaluation evaluation) {
    Matcher name = NAME.matcher(evaluation.tag(NAME_TAG).orElse(""));
    if (!name.matches() || Integer.parseInt(name.group(1)) != evaluation.attempt()) {
      return Optional.empty();
    }
    Optional<String> id = evaluation.tag(ID_TAG).filter(known -> !known.isEmpty());
    return Optional.of(new Submission(name.group(), Integer.parseInt(name.group(2)), id));
  }

  /** Clears the trial's job tags, before its folder is used again. */
  static void clear(Evaluation evaluation) {
    for (String tag : new String[] {NAME_TAG, ID_TAG}) {
      if (!evaluation.tag(tag).orElse("").isEmpty()) {
        evaluation.tag(tag, "");
      }
    }
  }

  static Submission create(Evaluation evaluation, int sequence) {
    String name =
        "dowser-%s-%s.%s-%s"
            .formatted(
                evaluation.trial(),
                evaluation.attempt(),
                sequence,
                UUID.randomUUID().toString().substring(0, 8));
    evaluation.tag(NAME_TAG, name);
    return new Submission(name, sequence, Optional.empty());
  }

  Submission accepted(Evaluation evaluation, String jobId) {
    evaluation.tag(ID_TAG, jobId);
    return new Submission(name, sequence, Optional.of(jobId));
  }
}
