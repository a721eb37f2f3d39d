package org.sgdiqc.iqc;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;

/** A family at one order. Order 0 of the built-in families is the sector bound. */
public record Iqc(MultiplierFamily family, int order) {
  public static final int MAX_ORDER = 10;

  public Iqc {
    requireOrder(order);
  }

  /** The family at an order that is given as text. */
  public static Iqc parse(MultiplierFamily family, String order) {
    return new Iqc(family, requireOrder(Numbers.parseWhole("order", order)));
  }

  private static int requireOrder(long order) {
    if (order < 0 || order > MAX_ORDER) {
      throw new InvalidInputException("order must be from 0 to " + MAX_ORDER + ", but is " + order);
    }
    return (int) order;
  }

  /** The name of the family, unless it is built in. */
  public Optional<String> plugin() {
    return Iqcs.isBuiltIn(this) ? Optional.empty() : Optional.of(family.name());
  }

  /** The family's {@link MultiplierFamily#ownClass}, checked. */
  public Optional<String> ownClass() {
    Optional<String> words =
        guarded(() -> Objects.requireNonNull(family.ownClass(), "it returned null"));
    if (words.isPresent() && !words.get().matches("[ -~&&[^\\\\\"@]]{1,300}")) {
      throw Refusal.of(
          "the multiplier {} must describe its class in 1 to 300 printable ASCII characters,"
              + " without \\, \" or @, but says {}",
          this,
          InvalidInputException.quote(words.get()));
    }
    return words;
  }

  /** Refuses something that is proved for S(m, l) alone, if the family has a class of its own. */
  public void requireUsualClass(String what) {
    if (ownClass().isPresent()) {
      throw Refusal.of(
          "{} is proved for convex, smooth components, and not for the class of the plug-in {}",
          what,
          family.name());
    }
  }

  public int parameterCount() {
    return guarded(() -> family.parameterCount(order));
  }

  /** The member whose parameters are the next unknowns. */
  public Multiplier multiplier(Real m, Real l, Real rho, Unknowns unknowns) {
    int count = parameterCount();
    return guarded(
        () ->
            Objects.requireNonNull(
                family.multiplier(new Setting(m, l, rho, order), unknowns.scalars(count)),
                "it returned null"));
  }

  private <T> T guarded(Supplier<T> call) {
    try {
      return call.get();
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      String place =
          Stream.of(e.getStackTrace())
              .filter(frame -> frame.getClassName().startsWith(family.getClass().getName()))
              .findFirst()
              .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
              .orElse("");
      throw new InvalidInputException("the multiplier " + this + " failed" + place + ": " + e, e);
    }
  }

  @Override
  public String toString() {
    return family.name() + ", order " + order;
  }
}
