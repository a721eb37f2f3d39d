package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.ReducedAnalysis;
import org.sgdiqc.analysis.ReducedCertificate;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.data.Intercept;
import org.sgdiqc.data.Regression;
import org.sgdiqc.synthesis.Form;
import org.sgdiqc.synthesis.ReducedDesign;
import org.sgdiqc.synthesis.ReducedSynthesis;

/**
 * The theory of estimators and proximal steps. It holds all of a scheme but the method.
 *
 * @param estimator empty for full gradients that no estimator was asked for
 * @param refresh as given, or as the sampling fixes it
 */
record Estimators(
    Question question,
    Context context,
    Setup setup,
    ReducedAnalysis analysis,
    Optional<Estimator> estimator,
    Optional<BigFraction> refresh,
    boolean prox)
    implements Theory {
  static final Coverage COVERAGE =
      new Coverage(
          "an estimator or proximal steps",
          "estimators and proximal steps",
          Set.of(Input.TIGHT, Input.LEAST_BATCH, Input.SCHEDULE, Input.WARMUP),
          false,
          Coverage.Iterate.LAST);

  static boolean isAsked(Question question, Context context) {
    return question.peek(Input.ESTIMATOR).filter(name -> name.matches("(?i)svrg|saga")).isPresent()
        || hasProx(question, context)
        || MethodSpec.isAnchored(question);
  }

  private static boolean hasProx(Question question, Context context) {
    return question.has(Input.PROX) || DataSpec.needsProx(question, context);
  }

  static Estimators read(Question given, Context context) {
    COVERAGE.require(given);
    Optional<Estimator> estimator =
        given
            .choice(Input.ESTIMATOR, List.of(Setup.Gradients.values()))
            .filter(kind -> kind != Setup.Gradients.BATCH)
            .map(kind -> Estimator.valueOf(kind.name()));
    Question question =
        estimator.equals(Optional.of(Estimator.SAGA)) ? withoutReplacement(given, context) : given;
    Setup setup = Setup.read(question, context);
    if (setup.problem().isMerelyConvex()
        && setup.data().filter(data -> data.model().intercept() == Intercept.FREE).isPresent()) {
      throw COVERAGE.refusal(
          "a mean whose m is 0, as the free intercept makes it; use --intercept penalised, with a"
              + " positive --l2");
    }
    boolean noisy = setup.problem().sampling().effectiveBatch().isPresent();
    boolean prox = hasProx(question, context);
    if (estimator.isEmpty() && noisy) {
      throw Refusal.of(
          "{} no proof with plain noisy batches; add --estimator svrg{}, or use the batch 'full'",
          prox ? "proximal steps have" : "the anchored method has",
          MethodSpec.isAnchored(question) ? "" : " or saga");
    }
    if (question.has(Input.NOISE)) {
      context
          .notes()
          .accept("--noise has no effect here: these bounds hold for any noise at the minimiser");
    }
    if (question.has(Input.ON_DATA)) {
      context
          .notes()
          .accept(
              "--on-data is not computed, as it does not cover estimators or proximal steps;"
                  + " simulate measures runs on the data");
    }
    question.markUsed(Input.PROX);
    Optional<BigFraction> refresh =
        question
            .number(Input.REFRESH)
            .or(() -> Optional.of(BigFraction.ONE).filter(always -> !noisy));
    return new Estimators(
        question,
        context,
        setup,
        ReducedAnalysis.of(setup.problem(), setup.options()),
        estimator,
        refresh,
        prox);
  }

  private static Question withoutReplacement(Question question, Context context) {
    if (question.peek(Input.SAMPLING).filter("importance"::equalsIgnoreCase).isPresent()
        || context.shared().filter(Regression::isSampledByImportance).isPresent()) {
      throw COVERAGE.refusal("saga with importance sampling; use svrg");
    }
    if (question.has(Input.DATA) || context.shared().isPresent()) {
      return question.with(Input.WITHOUT_REPLACEMENT, "true");
    }
    if (question.has(Input.SAMPLES)
        || question.peek(Input.BATCH).filter("full"::equalsIgnoreCase).isPresent()) {
      return question;
    }
    String missing =
        "saga keeps a table of all rows; give their number as " + question.name(Input.SAMPLES);
    return question.with(
        Input.SAMPLES,
        question.peek(Input.ROWS).orElseThrow(() -> new InvalidInputException(missing)));
  }

  @Override
  public Coverage coverage() {
    return COVERAGE;
  }

  /** N, which a missing refresh needs. */
  private long rows() {
    String missing =
        Text.of(
            "svrg needs {}, or {} to derive it from",
            question.name(Input.REFRESH),
            question.name(Input.ROWS));
    return setup.rows().orElseThrow(() -> new InvalidInputException(missing));
  }

  private BigFraction refreshOrUsual() {
    return refresh.orElseGet(
        () ->
            new BigFraction(
                Math.min(rows(), setup.problem().sampling().size().orElseThrow()), rows()));
  }

  private SchemeSubject subject(Scheme scheme) {
    return new SchemeSubject(setup, analysis, scheme, estimator);
  }

  @Override
  public Subject method() {
    return subject(
        new Scheme(
            MethodSpec.isAnchored(question) ? MethodSpec.anchored(question) : momentum(),
            estimator.orElse(Estimator.SVRG),
            refreshOrUsual(),
            prox));
  }

  private Momentum momentum() {
    Choice choice = MethodSpec.read(question, setup, context);
    if (choice.isDampened()) {
      throw COVERAGE.refusal(
          question.name(Input.DAMPENING)
              + ", as PyTorch does not damp its first step; multiply lr by 1 - dampening instead");
    }
    return choice
        .momentum()
        .orElseThrow(
            () ->
                COVERAGE.refusal(
                    "a method that is given by its matrices; give alpha, beta and gamma, or the"
                        + " method anchored"));
  }

  private ReducedSynthesis synthesis() {
    return ReducedSynthesis.of(analysis, estimator.orElse(Estimator.SVRG), refreshOrUsual(), prox);
  }

  @Override
  public long stepsWithin(double passes) {
    Scheme any =
        new Scheme(Momentum.of(1, 0, 0), estimator.orElse(Estimator.SVRG), refreshOrUsual(), prox);
    return 1 + (long) Math.floor((passes - 1) / subject(any).passesPerStep() + 1e-9);
  }

  @Override
  public Optional<Answer> byRuleOfThumb() {
    Horizon horizon = horizon().orElseThrow();
    return (question.has(Input.FORM)
            ? Optional.<ReducedDesign>empty()
            : synthesis().untuned(horizon.measure()))
        .map(design -> subject(design.scheme()))
        .map(subject -> Answers.of(subject).after(horizon, subject.error(horizon)))
        .filter(answer -> answer.status() == Status.CERTIFIED);
  }

  /** With the refresh as given, or else the best one. */
  @Override
  public Subject fastest() {
    ReducedDesign design =
        refresh.isPresent() ? synthesis().fastest() : synthesis().fewestPasses(rows());
    return subject(design.scheme()).knowing(design.bound());
  }

  @Override
  public Answer tuned(Input goal) {
    ReducedSynthesis synthesis =
        question
            .choice(Input.FORM, List.of(Form.values()))
            .map(synthesis()::restrictedTo)
            .orElseGet(this::synthesis);
    Optional<BigDecimal> accuracy = question.target(Input.ACCURACY);
    Horizon horizon = horizon().orElseGet(() -> horizon(1));
    question.requireAllUsed(question.name(goal));
    ReducedDesign design =
        accuracy
            .map(error -> synthesis.fewestSteps(error, horizon.distance(), horizon.measure()))
            .orElseGet(() -> synthesis.leastError(horizon));
    return Answers.of(subject(design.scheme()))
        .after(
            design.bound().proof().flatMap(ReducedCertificate::after).orElseThrow().horizon(),
            design.bound());
  }

  @Override
  public Horizon horizon(long steps) {
    COVERAGE.requireIterate(question);
    return setup.horizon(question, steps, prox);
  }
}
