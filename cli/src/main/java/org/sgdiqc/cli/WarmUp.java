package org.sgdiqc.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.iqc.Families;
import org.sgdiqc.question.Analyze;
import org.sgdiqc.question.Context;
import org.sgdiqc.question.Input;
import org.sgdiqc.question.PluginCheck;
import org.sgdiqc.question.Question;
import org.sgdiqc.report.AnswerText;

/**
 * Loads and compiles the code of an answer on another core, while the command still reads its
 * flags.
 */
final class WarmUp implements Runnable {
  private WarmUp() {}

  static void start() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(new WarmUp(), "warm-up");
      thread.setDaemon(true);
      // What fails here fails in the command too, which reports it.
      thread.setUncaughtExceptionHandler((failed, cause) -> {});
      thread.start();
    }
  }

  @Override
  public void run() {
    Consumer<String> nowhere = line -> {};
    AnswerText.of(
        Analyze.answer(
            new Question(
                Map.of(Input.KAPPA, "10", Input.BATCH, "4", Input.LR, "1", Input.MOMENTUM, "0.25"),
                Input::flag),
            new Context(
                ProofOptions.DEFAULT,
                Families.with(List.of()),
                PluginCheck.EXACT,
                nowhere,
                nowhere,
                Optional.empty())),
        false);
  }
}
