package org.sgdiqc.cli;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import picocli.CommandLine.Option;

/** The options that describe the objective and its oracle. */
final class ProblemFlags {
  @Option(names = "--m", paramLabel = "M", description = "The strong convexity of every component.")
  private @Nullable String m;

  @Option(names = "--l", paramLabel = "L", description = "The smoothness of every component.")
  private @Nullable String l;

  @Option(names = "--kappa", paramLabel = "K", description = "Instead of both: l = 1 and m = 1/K.")
  private @Nullable String kappa;

  @Option(names = "--batch", paramLabel = "B|full", description = "The batch size.")
  private @Nullable String batch;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "Draw each batch without replacement from N components.")
  private @Nullable String samples;

  @Option(
      names = "--noise",
      paramLabel = "V",
      description = "The mean squared component gradient at the minimiser (default: 1).")
  private String noise = "1";

  FunctionClass functions() {
    if (kappa != null && m == null && l == null) {
      return FunctionClass.ofKappa(Numbers.parse("kappa", kappa));
    }
    if (kappa == null && m != null && l != null) {
      return new FunctionClass(Numbers.parse("m", m), Numbers.parse("l", l));
    }
    throw new InvalidInputException("give either --kappa, or both --m and --l");
  }

  OptionalLong samples() {
    if (samples == null) {
      return OptionalLong.empty();
    }
    long count = Numbers.parseWhole("samples", samples);
    if (count < 1) {
      throw new InvalidInputException("samples must be at least 1, but is " + count);
    }
    return OptionalLong.of(count);
  }

  boolean hasBatch() {
    return batch != null;
  }

  Problem problem() {
    return problem(functions());
  }

  Problem problem(FunctionClass functions) {
    if (batch == null) {
      throw new InvalidInputException("--batch is missing; give a batch size, or 'full'");
    }
    return problem(functions, Sampling.parse(batch, samples()));
  }

  Problem problem(FunctionClass functions, Sampling sampling) {
    return new Problem(functions, sampling, Numbers.parse("noise", noise));
  }
}
