package org.sgdiqc.cli;

import org.sgdiqc.question.MethodSpec;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.analysis.MethodFile;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Problem;
import picocli.CommandLine.Option;

/** The options that name a method. */
final class MethodFlags {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      completionCandidates = Presets.class,
      description =
          "A preset: gd, hb, nagd, tm, robust (with --rho) or qhm (with --lr, --momentum and"
              + " --nu).")
  private @Nullable String preset;

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description =
          "The step size in v+ = v + beta d - alpha grad f(v + gamma d), where d = v - v-.")
  private @Nullable String alpha;

  @Option(names = "--beta", paramLabel = "B", description = "The momentum (default: 0).")
  private @Nullable String beta;

  @Option(names = "--gamma", paramLabel = "G", description = "The look-ahead (default: 0).")
  private @Nullable String gamma;

  @Option(names = "--lr", paramLabel = "LR", description = "The learning rate of torch.optim.SGD.")
  private @Nullable String lr;

  @Option(names = "--momentum", paramLabel = "MU", description = "Its momentum (default: 0).")
  private @Nullable String momentum;

  @Option(names = "--dampening", paramLabel = "D", description = "Its dampening (default: 0).")
  private @Nullable String dampening;

  @Option(names = "--nesterov", description = "Its Nesterov variant.")
  private boolean nesterov;

  @Option(
      names = "--rho",
      paramLabel = "R",
      description = "The full-gradient rate of robust momentum.")
  private @Nullable String rho;

  @Option(names = "--nu", paramLabel = "NU", description = "The averaging weight of QHM.")
  private @Nullable String nu;

  @Option(
      names = "--method-file",
      paramLabel = "FILE",
      description = "JSON with the matrices A, B and C of any method.")
  private @Nullable Path file;

  static final class Presets implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return MethodSpec.PRESETS.iterator();
    }
  }

  /** Empty if no option names a method. */
  Optional<Method> method(Problem problem) {
    Map<String, String> given = new TreeMap<>();
    BiConsumer<String, @Nullable String> add =
        (name, value) -> given.compute(name, (key, old) -> value);
    add.accept("method", preset);
    add.accept("alpha", alpha);
    add.accept("beta", beta);
    add.accept("gamma", gamma);
    add.accept("lr", lr);
    add.accept("momentum", momentum);
    add.accept("dampening", dampening);
    add.accept("nesterov", nesterov ? "true" : null);
    add.accept("rho", rho);
    add.accept("nu", nu);
    if (file != null) {
      if (!given.isEmpty()) {
        throw new InvalidInputException(
            "--method-file does not go with --" + String.join(", --", given.keySet()));
      }
      return Optional.of(MethodFile.read(file));
    }
    return given.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new MethodSpec(name -> Optional.ofNullable(given.get(name)))
                .resolve(problem, given.keySet()));
  }

  Optional<Path> file() {
    return Optional.ofNullable(file);
  }
}
