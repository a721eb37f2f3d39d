package org.sgdiqc.cli;

import java.util.Set;
import org.sgdiqc.question.Analyze;
import org.sgdiqc.question.Input;
import org.sgdiqc.question.Question;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sgd-iqc analyze}. */
@Command(
    name = "analyze",
    mixinStandardHelpOptions = true,
    description = "How fast and how noisy is this method, at worst?",
    footer = {
      "%nExamples:",
      "  sgd-iqc analyze --kappa 100 --batch 25 --method nagd",
      "  sgd-iqc analyze --m 0.1 --l 10 --batch 32 --lr 0.05 --momentum 0.9 --json",
      "  sgd-iqc analyze --kappa 100 --method tm --least-batch",
      "  sgd-iqc analyze --kappa 100 --batch 32 --momentum 0.9 --largest-lr",
      "  sgd-iqc analyze --kappa 10 --batch full --method hb --tight",
      "  sgd-iqc analyze --data examples/clusters.csv --target class \\",
      "      --loss logistic --l2 0.01 --standardize --batch 16 --lr 0.1"
    })
final class AnalyzeCommand extends Asking {
  @Mixin private Results results;
  @Mixin private ExportFlags export;

  @Override
  Set<Input> inputs() {
    return Analyze.INPUTS;
  }

  @Override
  public Integer call() {
    Question question = question();
    return results.answer(question, export, () -> Analyze.answer(question, context()));
  }
}
