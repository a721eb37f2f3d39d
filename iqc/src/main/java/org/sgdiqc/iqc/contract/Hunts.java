package org.sgdiqc.iqc.contract;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.iqc.MultiplierFamily;

/**
 * The hunts that a plug-in must pass. Each runs once in a process. Safe to share between threads.
 */
public final class Hunts {
  private static final Map<MultiplierFamily, Map<String, Optional<String>>> DONE =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Hunts() {}

  /** The first breach of the contract: in general, then at this order and these classes. */
  public static Optional<String> breach(Iqc iqc, List<FunctionClass> classes) {
    Optional<String> found = once(iqc, "", () -> new Hunt(iqc, 1, false).inGeneral());
    for (int order = 0; order <= 2; order++) {
      Iqc other = new Iqc(iqc.family(), order);
      if (found.isEmpty() && order != iqc.order()) {
        found = once(other, "unasked", () -> unasked(other));
      }
    }
    for (FunctionClass functions : classes) {
      found =
          found.or(
              () -> once(iqc, functions.toString(), () -> new Hunt(iqc, 1, false).in(functions)));
    }
    return found;
  }

  /** Logs a breach as a warning, the first time that it is seen. */
  public static void log(Iqc iqc, String breach) {
    once(
        iqc,
        "logged",
        () -> {
          System.getLogger(MultiplierFamily.class.getName())
              .log(System.Logger.Level.WARNING, breach);
          return Optional.empty();
        });
  }

  private static Optional<String> unasked(Iqc iqc) {
    try {
      return new Hunt(iqc, 1, true).inGeneral();
    } catch (InvalidInputException e) {
      // A family need not exist at orders that nobody asks for.
      return Optional.empty();
    }
  }

  private static Optional<String> once(Iqc iqc, String key, Supplier<Optional<String>> hunt) {
    return DONE.computeIfAbsent(iqc.family(), family -> new ConcurrentHashMap<>())
        .computeIfAbsent(iqc.order() + " " + key, unused -> hunt.get());
  }
}
