package org.sgdiqc.question;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.synthesis.UnreachableTargetException;

/** Which method is best for some passes over the rows, among all that a question leaves open? */
final class Budget {
  /** The multiplications that the runs of one candidate may take: some ten seconds. */
  private static final double MEASURING = 1e10;

  private final Question question;
  private final Context context;
  private final double passes;

  Budget(Question question, Context context) {
    this.question = question;
    this.context = context;
    BigFraction given = question.number(Input.PASSES).orElseThrow();
    passes = Numbers.toDouble(given);
    if (!(passes > 0 && passes <= 1e9)) {
      throw Refusal.of("passes must be above 0 and at most 1e9, but is {}", given);
    }
  }

  Answer best() {
    // This reads the data once, with their notes, and refuses what no candidate could take.
    Theory first =
        Theory.of(
            question.has(Input.ESTIMATOR) || !Estimators.isAsked(question, context)
                ? question
                : question.with(Input.ESTIMATOR, "svrg"),
            context);
    if (Double.isNaN(first.setup().passesPerBatch())) {
      throw Refusal.of(
          "{} needs the number of rows; give {} or data",
          question.name(Input.PASSES),
          question.name(Input.ROWS));
    }
    int runs =
        first.setup().hasKnownTerm() || !question.has(Input.PROX)
            ? Candidate.runsWithin(MEASURING, first.setup(), passes)
            : 0;
    if (runs == 0 && first.setup().data().isPresent()) {
      context
          .notes()
          .accept(
              "the candidates are ranked by their bounds, as "
                  + (question.has(Input.PROX)
                      ? "the term is yours"
                      : "one run would take more than the limit of 1e10 multiplications"));
    }
    List<Map<Input, String>> choices = choices(first.setup());
    AtomicInteger done = new AtomicInteger();
    Map<Integer, RuntimeException> refusals = new ConcurrentSkipListMap<>();
    List<Candidate> ranked =
        IntStream.range(0, choices.size())
            .parallel()
            .mapToObj(
                k -> {
                  context
                      .progress()
                      .accept(
                          Text.of(
                              "designing and measuring: {} of {} candidates are done",
                              done.get(),
                              choices.size()));
                  try {
                    return Optional.of(candidate(choices.get(k), runs));
                  } catch (InvalidInputException | UnreachableTargetException uncovered) {
                    refusals.put(k, uncovered);
                    return Optional.<Candidate>empty();
                  } finally {
                    done.incrementAndGet();
                  }
                })
            .flatMap(Optional::stream)
            .sorted(Candidate.BEST_FIRST)
            .toList();
    if (ranked.isEmpty()) {
      throw refusals.values().iterator().next();
    }
    refusals.forEach(
        (k, refusal) ->
            context
                .notes()
                .accept(
                    Text.of(
                        "{} is left out: {}",
                        String.join(" with ", new TreeMap<>(choices.get(k)).values()),
                        String.valueOf(refusal.getMessage()))));
    Answer best = ranked.get(0).answer();
    return best.with(best.subject().review(best, question, context.quiet()).withCandidates(ranked));
  }

  /** The dearest first, so that the threads end together. */
  private List<Map<Input, String>> choices(Setup setup) {
    Problem problem = setup.problem();
    boolean noisy = problem.sampling().effectiveBatch().isPresent();
    boolean importance =
        setup.data().isPresent() && problem.sampling() instanceof Sampling.WithReplacement;
    boolean reducible =
        !problem.isMerelyConvex() && problem.delay() == 0 && !problem.hasGradientNoise();
    List<String> estimators =
        question
            .peek(Input.ESTIMATOR)
            .map(List::of)
            .orElseGet(
                () ->
                    Stream.of("saga", "svrg", "batch")
                        .filter(
                            name ->
                                name.equals("batch")
                                    ? !Estimators.isAsked(question, context)
                                    : (reducible || Estimators.isAsked(question, context))
                                        && (name.equals("svrg")
                                            || (noisy
                                                && problem.sampling().size().orElseThrow()
                                                    < setup.rows().orElse(0))))
                        .toList());
    List<Map<Input, String>> choices = new ArrayList<>();
    for (String estimator : estimators) {
      boolean saga = estimator.equalsIgnoreCase("saga");
      if (!question.has(Input.SAMPLING) && importance && !saga) {
        choices.add(Map.of(Input.ESTIMATOR, estimator, Input.SAMPLING, "importance"));
      }
      if (!saga
          || question.has(Input.ESTIMATOR)
          || question.peek(Input.SAMPLING).filter("importance"::equalsIgnoreCase).isEmpty()) {
        choices.add(Map.of(Input.ESTIMATOR, estimator));
      }
    }
    return choices;
  }

  private Theory theory(Map<Input, String> choice) {
    Question open = question.trial(choice, Set.of(Input.PASSES));
    long steps = Theory.of(open, context.quiet()).stepsWithin(passes);
    if (steps < 2) {
      throw Refusal.of(
          "{} passes allow fewer than two steps", question.peek(Input.PASSES).orElseThrow());
    }
    return Theory.of(
        open.trial(
            Map.of(Input.STEPS, Long.toString(Math.min(steps, Horizon.MAX_STEPS))), Set.of()),
        context.quiet());
  }

  /** A design has the least bound, but on the data the rule of thumb may end lower. */
  private Candidate candidate(Map<Input, String> choice, int runs) {
    Theory theory = theory(choice);
    return Stream.concat(
            Stream.of(theory.tuned(Input.STEPS)),
            runs > 0 ? theory.byRuleOfThumb().stream() : Stream.empty())
        .map(answer -> Candidate.of(answer, runs))
        .min(Candidate.BEST_FIRST)
        .orElseThrow();
  }

  /** One of the methods that {@link #best} tries on data, and which takes no search. */
  Optional<Candidate> quickest(Setup setup, int runs) {
    return choices(setup).stream()
        .filter(choice -> choice.containsValue("svrg"))
        .findFirst()
        .flatMap(choice -> theory(choice).byRuleOfThumb())
        .map(answer -> Candidate.of(answer, runs));
  }
}
