package org.sgdiqc.cli;

import org.sgdiqc.question.Answer;
import java.util.concurrent.Callable;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.console.ProofFlags;
import org.sgdiqc.core.Controller;
import org.sgdiqc.synthesis.Design;
import org.sgdiqc.synthesis.Synthesis;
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
      "  sgd-iqc synthesize --m 0.1 --l 10 --batch 32 --export pytorch"
    })
final class SynthesizeCommand implements Callable<Integer> {
  @Mixin private ProblemFlags problemFlags;
  @Mixin private Results results;
  @Mixin private ExportFlags export;
  @Mixin private ProofFlags proof;

  @Override
  public Integer call() {
    return results.guard(
        export.files(),
        () -> {
          Analysis analysis = Analysis.of(problemFlags.problem(), proof.options());
          Design design = Synthesis.of(analysis.problem(), analysis.options()).fastest();
          Controller controller = Controller.of(design.method());
          Json blocks =
              new Json()
                  .put("Ac", controller.ac())
                  .put("Bc", controller.bc())
                  .put("Cc", controller.cc())
                  .put("Dc", controller.dc());
          return results.deliver(
              Answer.of(analysis, design.method(), design.rate()),
              "",
              fields -> fields.put("controller", blocks),
              export);
        });
  }
}
