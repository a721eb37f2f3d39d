package org.sgdiqc.question;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.MethodFile;
import org.sgdiqc.core.Anchored;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.text.Refusal;

/** Reads the part of a question that names a method. */
public final class MethodSpec {
  public static final List<String> PRESETS =
      List.of("gd", "hb", "heavy-ball", "nagd", "nesterov", "tm", "robust", "qhm", "anchored");
  private static final Set<Input> INPUTS = Input.of(List.of(Input.Group.METHOD));

  private MethodSpec() {}

  static boolean isGiven(Question question) {
    return INPUTS.stream().anyMatch(question::has);
  }

  static Choice read(Question question, Setup setup, Context context) {
    if (!isGiven(question)) {
      throw Refusal.of(
          "name a method with {}, {}, {} or {}",
          question.name(Input.METHOD),
          question.name(Input.ALPHA),
          question.name(Input.LR),
          question.name(Input.METHOD_FILE));
    }
    if (question.isOn(Input.METHOD_FILE)) {
      boolean repair = question.isOn(Input.REPAIR_INTEGRATOR);
      question.markUsed(Input.MINIMAL);
      question.requireUsed(INPUTS, question.name(Input.METHOD_FILE));
      Method method = MethodFile.read(question.path(Input.METHOD_FILE), context.notes());
      return Choice.of(
          HiddenModes.handle(withIntegrator(method, repair, question, context), question, context));
    }
    boolean torch = !question.has(Input.ALPHA) && question.has(Input.LR);
    String name =
        question.text(Input.METHOD).orElse(torch ? "sgd" : "momentum").toLowerCase(Locale.ROOT);
    // What is left of two states is gradient descent.
    Momentum method =
        (Momentum) HiddenModes.handle(named(name, question, setup.problem()), question, context);
    question.requireUsed(
        INPUTS,
        question.has(Input.METHOD)
            ? "the method " + name
            : question.name(torch ? Input.LR : Input.ALPHA));
    // Without momentum PyTorch keeps no buffer, and so ignores the dampening.
    return Numbers.signum(method.beta()) == 0
        ? Choice.of(method)
        : new Choice(method, question.number(Input.DAMPENING).orElse(BigFraction.ZERO));
  }

  static boolean isAnchored(Question question) {
    return question.peek(Input.METHOD).filter("anchored"::equalsIgnoreCase).isPresent();
  }

  /** Requires {@link #isAnchored}. */
  static Anchored anchored(Question question) {
    question.markUsed(Input.METHOD);
    Function<Input, BigFraction> value =
        input -> question.number(input, "the method anchored needs it");
    Anchored method =
        new Anchored(
            value.apply(Input.LONG_STEP),
            value.apply(Input.SHORT_STEP),
            value.apply(Input.DRIFT),
            value.apply(Input.LEAD),
            value.apply(Input.PULL));
    question.requireUsed(INPUTS, "the method anchored");
    return method;
  }

  private static Method withIntegrator(
      Method method, boolean repair, Question question, Context context) {
    Optional<IntegratorRepair> found = IntegratorRepair.of(method);
    if (found.isEmpty()) {
      return method;
    }
    if (!repair) {
      throw Refusal.of(
          "the method has an integrator but for rounding: entries are read exactly, and it needs"
              + " {}. {} does that and prints the method that was proved",
          found.get().change(),
          question.name(Input.REPAIR_INTEGRATOR));
    }
    context.notes().accept("the bounds are for the repaired method, with " + found.get().change());
    return found.get().method();
  }

  private static Momentum named(String name, Question question, Problem problem) {
    Function<Input, BigFraction> optional =
        input -> question.number(input).orElse(BigFraction.ZERO);
    Function<Input, BigFraction> required =
        input -> question.number(input, "the method " + name + " needs it");
    return switch (name) {
      case "momentum" ->
          new Momentum(
              question.number(Input.ALPHA, "a method needs a preset, alpha or lr"),
              optional.apply(Input.BETA),
              optional.apply(Input.GAMMA));
      case "sgd" ->
          Methods.torchSgd(
              required.apply(Input.LR),
              optional.apply(Input.MOMENTUM),
              optional.apply(Input.DAMPENING),
              question.isOn(Input.NESTEROV));
      case "robust", "robust-momentum" ->
          Methods.robustMomentum(problem, required.apply(Input.RHO));
      case "qhm" ->
          Methods.qhm(
              required.apply(Input.LR), required.apply(Input.MOMENTUM), required.apply(Input.NU));
      case "gd", "hb", "heavy-ball", "nagd", "nesterov", "tm" -> Methods.named(name, problem);
      default ->
          throw Refusal.of(
              "unknown method {}; known are {}, sgd and momentum",
              InvalidInputException.quote(name),
              String.join(", ", PRESETS));
    };
  }
}
