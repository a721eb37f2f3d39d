package org.sgdiqc.question;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;

/** A method from named values, which are options on the command line and columns in a sweep. */
public final class MethodSpec {
  public static final List<String> PRESETS = List.of("gd", "hb", "nagd", "tm", "robust", "qhm");

  private final Function<String, Optional<String>> values;
  private final Set<String> used = new HashSet<>();

  public MethodSpec(Function<String, Optional<String>> values) {
    this.values = values;
  }

  /**
   * The method that the values describe.
   *
   * @param exclusive values that are an error if they are given and this method has no use for them
   */
  public Momentum resolve(Problem problem, Collection<String> exclusive) {
    String name =
        text("method")
            .orElse(
                values.apply("alpha").isEmpty() && values.apply("lr").isPresent()
                    ? "sgd"
                    : "momentum")
            .toLowerCase(Locale.ROOT);
    Momentum method =
        switch (name) {
          case "momentum" ->
              new Momentum(
                  required("alpha", "a method needs a preset, alpha or lr"),
                  number("beta", BigFraction.ZERO),
                  number("gamma", BigFraction.ZERO));
          case "sgd" ->
              Methods.torchSgd(
                  required("lr", "sgd needs lr"),
                  number("momentum", BigFraction.ZERO),
                  number("dampening", BigFraction.ZERO),
                  flag("nesterov"));
          case "robust", "robust-momentum" ->
              Methods.robustMomentum(
                  problem, required("rho", "robust momentum needs its rate rho"));
          case "qhm" ->
              Methods.qhm(
                  required("lr", "qhm needs lr"),
                  required("momentum", "qhm needs momentum"),
                  required("nu", "qhm needs nu"));
          case "gd", "hb", "nagd", "tm" -> Methods.named(name, problem);
          default ->
              throw new InvalidInputException(
                  "unknown method "
                      + InvalidInputException.quote(name)
                      + "; known are "
                      + String.join(", ", PRESETS)
                      + ", sgd and momentum");
        };
    for (String other : exclusive) {
      if (!used.contains(other) && values.apply(other).isPresent()) {
        throw new InvalidInputException(
            other
                + " = "
                + InvalidInputException.quote(values.apply(other).orElseThrow())
                + " does not go with "
                + (values.apply("method").isPresent()
                    ? "the method " + name
                    : name.equals("sgd") ? "lr" : "alpha"));
      }
    }
    return method;
  }

  private Optional<String> text(String name) {
    used.add(name);
    return values.apply(name);
  }

  private BigFraction required(String name, String complaint) {
    return Numbers.parse(name, text(name).orElseThrow(() -> new InvalidInputException(complaint)));
  }

  private BigFraction number(String name, BigFraction usual) {
    return text(name).map(text -> Numbers.parse(name, text)).orElse(usual);
  }

  private boolean flag(String name) {
    String text = text(name).orElse("false").toLowerCase(Locale.ROOT);
    if (!text.matches("true|yes|1|false|no|0")) {
      throw new InvalidInputException(
          name + " must be true or false, but is " + InvalidInputException.quote(text));
    }
    return text.matches("true|yes|1");
  }
}
