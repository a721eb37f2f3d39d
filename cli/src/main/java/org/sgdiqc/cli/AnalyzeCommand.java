package org.sgdiqc.cli;

import org.sgdiqc.question.Answer;
import org.sgdiqc.report.Wording;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.console.Launcher;
import org.sgdiqc.console.ProofFlags;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sgd-iqc analyze}. */
@Command(
    name = "analyze",
    mixinStandardHelpOptions = true,
    description = "How fast and how noisy is this method, at worst?",
    footer = {
      "%nExamples:",
      "  sgd-iqc analyze --kappa 100 --batch 25 --method nagd",
      "  sgd-iqc analyze --m 0.1 --l 10 --batch 32 --lr 0.05 --momentum 0.9 --json",
      "  sgd-iqc analyze --kappa 100 --method tm --least-batch"
    })
final class AnalyzeCommand implements Callable<Integer> {
  @Mixin private ProblemFlags problemFlags;
  @Mixin private MethodFlags methodFlags;

  @Option(
      names = "--weight-decay",
      paramLabel = "W",
      description = "The weight_decay of torch.optim.SGD, which adds to both m and l.")
  private String weightDecay = "0";

  @Option(
      names = "--least-batch",
      description =
          "Find the least batch size that is certified, and the largest that is unstable.")
  private boolean leastBatch;

  @Option(
      names = "--rate",
      paramLabel = "R",
      description = "With --least-batch: the rate that the batch must reach.")
  private @Nullable String rate;

  @Mixin private Results results;
  @Mixin private ProofFlags proof;

  @Override
  public Integer call() {
    return results.guard(methodFlags.file().stream().toList(), this::run);
  }

  private int run() {
    BigFraction decay = Numbers.parse("weight decay", weightDecay);
    FunctionClass functions = problemFlags.functions().withWeightDecay(decay);
    if (leastBatch && problemFlags.hasBatch()) {
      throw new InvalidInputException(
          "--least-batch searches over the batch size, so leave out --batch");
    }
    if (!leastBatch && rate != null) {
      throw new InvalidInputException(
          "--rate " + rate + " needs --least-batch; to design for a rate, use tune");
    }
    Problem problem =
        leastBatch
            ? problemFlags.problem(functions, Sampling.full())
            : problemFlags.problem(functions);
    Method method =
        methodFlags
            .method(problem)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "name a method with --method, --alpha, --lr or --method-file"));
    ProofOptions options = proof.options();
    String note =
        Numbers.signum(decay) == 0
            ? ""
            : Wording.line(
                "Note",
                "m and l include weight_decay="
                    + Numbers.format(decay)
                    + ", which the PyTorch call needs as well.");
    if (leastBatch) {
      Optional<BigDecimal> target =
          Optional.ofNullable(rate).map(text -> TuneCommand.target("rate", text));
      BatchReport report =
          BatchReport.search(problem, problemFlags.samples(), method, target, options);
      int code =
          results.deliver(report.answer(), note + report.text(), report::addTo, new ExportFlags());
      return Math.max(code, Launcher.exitCode(report.status()));
    }
    Analysis analysis = Analysis.of(problem, options);
    return results.deliver(
        Answer.of(analysis, method, analysis.rate(method)),
        note,
        fields -> fields,
        new ExportFlags());
  }
}
