package dev.dowser.cli.result;

import dev.dowser.analysis.Diagnostics;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Study;

/** How well the model predicts, and any reason not to trust it. */
final class DiagnosticsSection extends ModelSection {
  DiagnosticsSection() {
    super("diagnostics");
  }

  @Override
  boolean appliesTo(Study study) {
    return true;
  }

  @Override
  Object describe(Result result, Study study) {
    Diagnostics diagnostics = Diagnostics.of(study);
    double explained = diagnostics.explained().orElse(Double.NaN);
    double coverage = diagnostics.coverage().orElse(Double.NaN);
    if (Double.isFinite(explained)) {
      result.line(
          "Model",
          "explains %s%% of results left out in turn; %s%% lie in their 95%% intervals"
              .formatted(
                  Figures.of(Math.floor(1000 * Math.max(0, explained)) / 10),
                  Math.round(100 * coverage)));
    }
    diagnostics.warnings().forEach(warning -> result.line("Warning", warning));
    return Result.object(
        "explained", explained, "coverage", coverage, "warnings", diagnostics.warnings());
  }
}
