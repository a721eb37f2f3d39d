package org.sgdiqc.cli;

import java.util.Set;
import org.sgdiqc.question.Input;
import org.sgdiqc.question.Question;
import org.sgdiqc.question.Synthesize;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sgd-iqc synthesize}. */
@Command(
    name = "synthesize",
    mixinStandardHelpOptions = true,
    description = "Which method has the best certified rate?",
    footer = {
      "%nExamples:",
      "  sgd-iqc synthesize --kappa 100 --batch 5 --certificate proof.json",
      "  sgd-iqc synthesize --m 0.1 --l 10 --batch 32 --export pytorch",
      "  sgd-iqc synthesize --kappa 1e4 --batch 32 --rows 1000 --estimator svrg"
    })
final class SynthesizeCommand extends Asking {
  @Mixin private Results results;
  @Mixin private ExportFlags export;

  @Override
  Set<Input> inputs() {
    return Synthesize.INPUTS;
  }

  @Override
  public Integer call() {
    Question question = question();
    return results.answer(question, export, () -> Synthesize.answer(question, context()));
  }
}
