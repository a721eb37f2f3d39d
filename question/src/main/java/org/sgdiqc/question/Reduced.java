package org.sgdiqc.question;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.LargestStep;
import org.sgdiqc.analysis.ReducedCertificate;
import org.sgdiqc.analysis.ReducedResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.synthesis.Form;
import org.sgdiqc.synthesis.ReducedDesign;
import org.sgdiqc.synthesis.ReducedSynthesis;

/** The questions of every command, for methods with an estimator or proximal steps. */
final class Reduced {
  private static final BigFraction LARGE_CONSTANT = new BigFraction(10_000);

  /** The share of 1 − ρ that the relaxed rate keeps. */
  private static final double KEPT = 0.97;

  private Reduced() {}

  static ReducedAnswer analyze(Question given, Context context) {
    boolean largest = given.isOn(Input.LARGEST_LR);
    ReducedSetup asked = ReducedSetup.read(largest ? Analyze.atUnitLr(given) : given, context);
    Scheme scheme = asked.scheme(MethodSpec.reduced(asked.question(), asked.setup(), context));
    if (largest) {
      asked.question().requireAllUsed("--largest-lr");
      LargestStep found = largestStep(asked, scheme);
      BigFraction lr =
          found
              .certified()
              .map(Numbers::of)
              .orElse(asked.setup().problem().functions().l().reciprocal());
      return complete(asked, at(scheme, lr))
          .with(new Finding.LearningRates(found))
          .with(safer(asked, scheme, found));
    }
    Optional<BigDecimal> rho = asked.question().target(Input.RATE);
    if (rho.isPresent()) {
      asked.question().requireAllUsed(given.name(Input.RATE));
      ReducedResult rate = asked.analysis().proveRate(scheme, rho.get(), Measure.DISTANCE);
      return new ReducedAnswer(
          asked.setup(),
          scheme,
          asked.estimator(),
          rate,
          Optional.empty(),
          Optional.empty(),
          new Finding.ChosenRate(
              rho.get(), rate.value().or(() -> asked.analysis().rate(scheme).value())),
          Optional.empty());
    }
    Optional<Horizon> horizon = asked.horizon();
    asked
        .question()
        .requireAllUsed(
            horizon.isPresent()
                ? "an estimator or proximal steps"
                : "an estimator or proximal steps, without --steps");
    ReducedAnswer answer = complete(asked, scheme);
    if (answer.status() != Status.CERTIFIED
        && answer.status() != Status.SOLVER_FAILED
        && scheme.method() instanceof Momentum) {
      answer = answer.with(safer(asked, scheme, largestStep(asked, scheme)));
    }
    return horizon.isEmpty()
        ? answer
        : answer.with(horizon.get(), asked.analysis().error(scheme, horizon.get()));
  }

  private static LargestStep largestStep(ReducedSetup asked, Scheme scheme) {
    return asked.analysis().largestStep(lr -> at(scheme, lr));
  }

  private static Scheme at(Scheme scheme, BigFraction lr) {
    Momentum method = (Momentum) scheme.method();
    return scheme.with(new Momentum(lr, method.beta(), method.gamma()));
  }

  /** Half the largest learning rate, and less for as long as that is faster. */
  private static Optional<ReducedAnswer.Safer> safer(
      ReducedSetup asked, Scheme scheme, LargestStep found) {
    Optional<ReducedAnswer.Safer> best = Optional.empty();
    for (int k = 1; found.certified().isPresent() && k <= 4; k++) {
      BigDecimal edge = found.certified().get();
      BigDecimal lr = edge.divide(BigDecimal.valueOf(1L << k), new MathContext(2));
      ReducedResult rate = asked.analysis().rate(at(scheme, Numbers.of(lr)));
      if (rate.gap() <= best.map(known -> known.rate().gap()).orElse(0.0)) {
        break;
      }
      best = Optional.of(new ReducedAnswer.Safer(lr, edge, rate));
    }
    return best;
  }

  static ReducedAnswer synthesize(Question given, Context context) {
    ReducedSetup asked = ReducedSetup.read(given, context);
    asked.question().requireAllUsed("synthesize");
    return designed(asked);
  }

  static ReducedAnswer designed(ReducedSetup asked) {
    ReducedDesign design = asked.fastest();
    return complete(asked, design.scheme(), design.bound()).with(new Finding.Searched());
  }

  static InvalidInputException withoutFloor(Question question, Input input) {
    return new InvalidInputException(
        question.name(input)
            + " does not go with an estimator or proximal steps, which leave no noise floor to"
            + " trade; use synthesize, or tune with --steps or --accuracy");
  }

  static ReducedAnswer tune(Input goal, Question given, Context context) {
    if (goal != Input.STEPS && goal != Input.ACCURACY) {
      throw withoutFloor(given, goal);
    }
    ReducedSetup asked = ReducedSetup.read(given, context);
    Question question = asked.question();
    ReducedSynthesis synthesis =
        question
            .choice(Input.FORM, List.of(Form.values()))
            .map(asked.synthesis()::restrictedTo)
            .orElseGet(asked::synthesis);
    Optional<BigDecimal> accuracy = question.target(Input.ACCURACY);
    Horizon horizon = asked.horizon().orElseGet(() -> asked.horizon(1));
    question.requireAllUsed(question.name(goal));
    ReducedDesign design =
        accuracy
            .map(error -> synthesis.fewestSteps(error, horizon.distance(), horizon.measure()))
            .orElseGet(() -> synthesis.leastError(horizon));
    return complete(asked, design.scheme())
        .with(
            design.bound().proof().flatMap(ReducedCertificate::after).orElseThrow().horizon(),
            design.bound());
  }

  static Row row(String task, Question given, Context context) {
    if (task.equals("variance")) {
      throw new InvalidInputException(
          "the task variance does not go with an estimator or proximal steps, which leave no noise"
              + " floor; use the task rate or error");
    }
    ReducedSetup asked = ReducedSetup.read(given, context);
    Optional<Scheme> scheme =
        task.equals("synthesize")
            ? Optional.empty()
            : Optional.of(
                asked.scheme(MethodSpec.reduced(asked.question(), asked.setup(), context)));
    if (task.equals("error")) {
      asked.question().required(Input.STEPS, "the task error needs it");
    }
    Optional<Horizon> horizon = asked.horizon();
    asked.question().requireAllUsed("the task " + task);
    ReducedDesign found =
        scheme
            .map(
                known ->
                    new ReducedDesign(
                        known,
                        horizon
                            .map(run -> asked.analysis().error(known, run))
                            .orElseGet(() -> asked.analysis().rate(known))))
            .orElseGet(asked::fastest);
    return new Row(
        asked.setup(),
        found.bound(),
        Optional.empty(),
        Optional.empty(),
        Optional.of(
            new Row.Estimated(
                found.scheme(),
                scheme.isEmpty(),
                horizon.isPresent()
                    ? Double.NaN
                    : found.bound().iterationsPerDecade()
                        * ReducedAnswer.passesPerStep(asked.setup(), found.scheme()))),
        Optional.empty());
  }

  static ReducedAnswer complete(ReducedSetup asked, Scheme scheme) {
    return complete(asked, scheme, asked.analysis().rate(scheme));
  }

  /** Makes the constant small, and adds a slower rate where it stays huge. */
  private static ReducedAnswer complete(ReducedSetup asked, Scheme scheme, ReducedResult found) {
    Function<BigDecimal, ReducedResult> prove =
        rho -> asked.analysis().proveRate(scheme, rho, Measure.DISTANCE);
    ReducedResult rate =
        found
            .value()
            .map(prove)
            .filter(other -> isSmaller(other, found, 1))
            .map(
                other ->
                    new ReducedResult(
                        found.status(),
                        found.value(),
                        found.lowerBound(),
                        other.proof(),
                        found.loose()))
            .orElse(found);
    Optional<ReducedResult> relaxed =
        rate.proof()
            .filter(proof -> proof.constant().compareTo(LARGE_CONSTANT) > 0)
            .map(
                proof ->
                    prove.apply(
                        BigDecimal.ONE.subtract(
                            new BigDecimal(KEPT * rate.gap()).round(new MathContext(3)))))
            .filter(other -> isSmaller(other, rate, 10));
    return new ReducedAnswer(
        asked.setup(),
        scheme,
        asked.estimator(),
        rate,
        relaxed,
        Optional.empty(),
        new Finding.None(),
        Optional.empty());
  }

  private static boolean isSmaller(ReducedResult one, ReducedResult other, int factor) {
    return one.proof()
        .filter(
            proof ->
                proof.constant().multiply(factor).compareTo(other.proof().orElseThrow().constant())
                    < 0)
        .isPresent();
  }
}
