package org.sgdiqc.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.RateBound;
import org.sgdiqc.analysis.ReducedCertificate;
import org.sgdiqc.analysis.ReducedResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.data.Regression;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Candidate;
import org.sgdiqc.question.DataBehaviour;
import org.sgdiqc.question.Finding;
import org.sgdiqc.question.LastIterateTrial;
import org.sgdiqc.question.SecondOpinion;
import org.sgdiqc.question.Setup;
import org.sgdiqc.question.Trial;
import org.sgdiqc.question.Tune;

/** Answers and methods as the fields of {@code --json}. */
public final class Fields {
  private Fields() {}

  public static Json of(Answer answer) {
    Json fields =
        bounds(answer)
            .put("summary", Verdict.of(answer))
            .put("advice", NextSteps.of(answer))
            .put("next", NextSteps.fields(answer));
    addMeasurements(fields, answer);
    answer
        .error()
        .ifPresent(
            run ->
                addError(fields, run)
                    .put("passes", answer.subject().passes(run.horizon().steps())));
    answer
        .error()
        .ifPresent(
            run ->
                fields
                    .put(
                        "iterate",
                        answer.subject().coverage().iterate().name().toLowerCase(Locale.ROOT))
                    .put("schedule", answer.subject().schedule()));
    addData(Voice.of(answer).addAnswer(fields, answer), answer);
    fields
        .put("onData", OnDataText.known(answer).map(OnDataText::fields))
        .put(
            "onDataMessage",
            answer
                .remarks()
                .onData()
                .filter(DataBehaviour.Unknown.class::isInstance)
                .map(OnDataText::details));
    return addFinding(fields, answer);
  }

  private static Json addFinding(Json fields, Answer answer) {
    if (answer.finding() instanceof Finding.LearningRates rates) {
      fields
          .put("largestLr", rates.found().certified())
          .put("leastUnstableLr", rates.found().unstable());
    } else if (answer.finding() instanceof Finding.Designed designed) {
      designed
          .controller()
          .ifPresent(
              form ->
                  fields.put(
                      "controller",
                      new Json()
                          .put("Ac", form.ac())
                          .put("Bc", form.bc())
                          .put("Cc", form.cc())
                          .put("Dc", form.dc())));
    } else if (answer.finding() instanceof LastIterateTrial trial) {
      fields
          .put("repetitions", trial.runs().repetitions())
          .put("outcome", trial.method().outcome().label())
          .put("measuredVariance", trial.method().floor())
          .put("measuredLoss", trial.method().lateLoss(0.5))
          .put("measuredError", trial.method().end().last(trial.measure()))
          .put(
              "measuredErrorPlain",
              trial.plain().map(plain -> plain.measured().end().averaged(trial.measure())))
          .put("plainMethod", trial.plain().map(plain -> method(plain.method())));
    } else if (answer.finding() instanceof Finding.Batches batches) {
      fields
          .put("leastBatch", batches.found().certified())
          .put("largestUnstableBatch", batches.found().unstable())
          .put("alwaysUnstable", batches.found().alwaysUnstable());
    } else if (answer.finding() instanceof Trial trial) {
      fields
          .put("measuredVariance", trial.method().floor())
          .put("measuredVarianceGd", trial.descent().floor())
          .put("measuredVarianceNesterov", trial.nesterov().floor())
          .put("steps", trial.runs().steps())
          .put("repetitions", trial.runs().repetitions())
          .put("floorReached", trial.settled())
          .put("outcome", trial.method().outcome().label())
          .put("outcomeGd", trial.descent().outcome().label())
          .put("outcomeNesterov", trial.nesterov().outcome().label())
          .put("measuredLoss", trial.method().lateLoss(0.5))
          .put("measuredLossGd", trial.descent().lateLoss(0.5))
          .put("measuredLossNesterov", trial.nesterov().lateLoss(0.5))
          .put("measuredError", trial.method().end().averaged(trial.measure()))
          .put("best", trial.best());
    }
    return fields;
  }

  private static void addMeasurements(Json fields, Answer answer) {
    List<Candidate> candidates = answer.remarks().candidates();
    if (!candidates.isEmpty()) {
      fields
          .put("measuredError", candidates.get(0).measured())
          .put("repetitions", candidates.get(0).runs())
          .put(
              "candidates",
              candidates.stream()
                  .map(
                      candidate ->
                          new Json()
                              .put("estimator", candidate.estimator())
                              .put("sampling", candidate.sampling())
                              .put("steps", candidate.steps())
                              .put("error", candidate.answer().headline().value())
                              .put("measuredError", candidate.measured()))
                  .toList());
    }
    answer
        .remarks()
        .shuffled()
        .ifPresent(
            runs ->
                fields
                    .put("measuredErrorShuffled", runs.end().averaged(answer.measure()))
                    .put("measuredLossShuffled", runs.lateLoss(0.5))
                    .put("measuredVarianceShuffled", runs.floor()));
  }

  private static void addData(Json fields, Answer answer) {
    if (answer.setup().data().isEmpty()) {
      return;
    }
    Regression objective = answer.setup().data().get();
    // The minimiser that we know is not that of an objective with a further term.
    Optional<Regression> whole = Optional.of(objective).filter(known -> !answer.hasOwnTerm());
    Optional<BigFraction> noise = whole.map(known -> answer.setup().problem().noise());
    fields
        .put("noise", noise)
        .put("target", objective.data().target())
        .put("samples", objective.samples())
        .put("features", objective.data().names().size())
        .put("sampling", objective.isSampledByImportance() ? "importance" : "uniform")
        .put("irreducibleVariance", noise)
        .put("classes", Optional.of(objective.classes()).filter(labels -> !labels.isEmpty()))
        .put("featureNames", objective.data().names())
        .put("loss", objective.loss().label())
        .put("intercept", objective.model().intercept().name().toLowerCase(Locale.ROOT))
        .put("minimum", whole.map(Regression::minimum))
        .put("initialLoss", objective.initialLoss())
        .put("minimiser", whole.map(known -> Arrays.stream(known.minimiser()).boxed().toList()));
  }

  static Json addClasses(
      Json fields, FunctionClass functions, FunctionClass mean, Optional<BigFraction> batch) {
    return fields
        .put("m", functions.m())
        .put("l", functions.l())
        .put("meanM", mean.m())
        .put("meanL", mean.l())
        .put("effectiveBatch", batch);
  }

  static Json addSetup(Json fields, Setup setup) {
    Problem problem = setup.problem();
    Iqc iqc = setup.options().iqc();
    return addClasses(
            fields, problem.functions(), problem.mean(), problem.sampling().effectiveBatch())
        .put("noise", problem.noise())
        .put("gradientNoise", problem.gradientNoise())
        .put("delay", problem.delay())
        .put("iqc", iqc.family().name())
        .put("order", iqc.order())
        .put("plugin", iqc.plugin());
  }

  static Json instance(LowerBound bound) {
    return bound
        .spiral()
        .map(
            spiral ->
                new Json().put("shareOfL", Optional.empty()).put("spirals", spiral.planes().size()))
        .orElseGet(() -> new Json().put("shareOfL", bound.shareOfL()));
  }

  static Json addRun(Json fields, Horizon horizon) {
    return fields
        .put("measure", horizon.measure().label())
        .put("steps", horizon.steps())
        .put("distance", horizon.distance())
        .put("averaging", Optional.empty());
  }

  static Json addError(Json fields, Answer.After run) {
    addRun(
        fields.put("errorStatus", run.bound().status().label()).put("error", run.bound().value()),
        run.horizon());
    run.averaged()
        .ifPresent(
            error ->
                fields
                    .put("averaging", error.averaging())
                    .put("errorConstant", error.constant())
                    .put("errorFloor", error.floor()));
    if (run.bound() instanceof ReducedResult last) {
      fields
          .put("errorConstant", last.constant())
          .put("errorRate", last.proof().map(ReducedCertificate::rate))
          .put("errorFloor", last.value().map(bound -> 0));
    }
    return fields;
  }

  /** Takes what to add to the fields of each point. */
  public static Json of(Tune.Front front, BiFunction<Json, Answer, Json> more) {
    return new Json()
        .put("status", Status.CERTIFIED.label())
        .put(
            "front",
            front.answers().stream().map(answer -> more.apply(bounds(answer), answer)).toList());
  }

  /** For a question that ended without a method. */
  public static Json withoutBounds(Status status, String message) {
    Json fields = new Json().put("status", status.label());
    List.of("rate", "rateLowerBound", "variance", "varianceLowerBound", "method")
        .forEach(name -> fields.put(name, Optional.empty()));
    return fields.put("message", message);
  }

  private static Json bounds(Answer answer) {
    RateBound rate = answer.rate();
    Bound variance = answer.variance();
    Json fields =
        new Json()
            .put("status", answer.status().label())
            .put("rate", rate.value())
            .put("rateLowerBound", rate.lowerBound().map(LowerBound::value))
            .put("variance", variance.value())
            .put("varianceLowerBound", variance.lowerBound().map(LowerBound::value))
            .put("method", Optional.empty())
            .put("rateStatus", rate.status().label())
            .put("varianceStatus", variance.status().label())
            .put("loose", answer.loose())
            .put("constant", answer.constant(rate))
            .put("iterationsPerDecade", Math.ceil(rate.iterationsPerDecade()))
            .put("relaxedRate", answer.relaxed().flatMap(Bound::value))
            .put("relaxedConstant", answer.relaxed().flatMap(answer::constant))
            .put(
                "relaxedIterationsPerDecade",
                answer.relaxed().map(slower -> Math.ceil(slower.iterationsPerDecade())))
            .put("rateInstance", rate.lowerBound().map(Fields::instance))
            .put(
                "varianceInstance",
                variance
                    .lowerBound()
                    .filter(bound -> answer.subject().coverage().floors())
                    .map(bound -> new Json().put("shareOfL", bound.shareOfL())));
    addSetup(fields, answer.setup())
        .put("plugin", answer.plugin())
        .put("confirmedRate", answer.remarks().secondOpinion().flatMap(SecondOpinion::rate))
        .put("estimator", "batch")
        .put("refresh", Optional.empty())
        .put("prox", false)
        .put("passesPerDecade", answer.passesPerDecade())
        .put("lossFloorStatus", answer.lossFloor().status().label())
        .put("lossFloor", answer.lossFloor().value())
        .put("lossFloorLowerBound", answer.lossFloor().lowerBound().map(LowerBound::value));
    return Voice.of(answer)
        .addMethod(fields)
        .put("estimator", answer.subject().estimator().map(Estimator::label).orElse("batch"))
        .put("torchSgd", answer.torchSgd().map(TorchCall::json));
  }

  static Json method(Method method) {
    if (method instanceof Momentum momentum) {
      Json json =
          new Json()
              .put("alpha", momentum.alpha())
              .put("beta", momentum.beta())
              .put("gamma", momentum.gamma());
      List<String> exact =
          Stream.of(momentum.alpha(), momentum.beta(), momentum.gamma())
              .map(Numbers::format)
              .toList();
      return exact.stream().anyMatch(text -> text.contains("/")) ? json.put("exact", exact) : json;
    }
    StateSpace system = method.stateSpace();
    return withoutMomentum().put("A", system.a()).put("B", system.b()).put("C", system.c());
  }

  static Json withoutMomentum() {
    return new Json()
        .put("alpha", Optional.empty())
        .put("beta", Optional.empty())
        .put("gamma", Optional.empty());
  }
}
