package dev.dowser.cli.result;

import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** How many trials are done, failed and pending. */
final class TrialsSection implements ResultSection {
  @Override
  public void addTo(Result result, Study study) {
    List<Trial> trials = study.trials();
    Map<String, Long> counts = new LinkedHashMap<>();
    StringJoiner text = new StringJoiner(", ");
    for (Trial.Status status :
        List.of(Trial.Status.DONE, Trial.Status.FAILED, Trial.Status.PENDING)) {
      long count = trials.stream().filter(trial -> trial.status() == status).count();
      counts.put(status.toString(), count);
      if (count > 0 || status == Trial.Status.DONE) {
        text.add(count + " " + status);
      }
    }
    result.put("trials", counts);
    result.line("Trials", text.toString());
  }
}
