package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;

/**
 * The learning rate of an answer's method, and how to ask for the same method with another.
 *
 * @param input lr where the question speaks in PyTorch's terms, and else alpha
 * @param rest the other parameters, where the question had a preset in their place
 */
record LearningRate(Input input, BigFraction value, Map<Input, String> rest) {
  /** Empty for a method that has none. */
  static Optional<LearningRate> of(Answer answer, Question question) {
    Optional<Momentum> momentum =
        answer
            .subject()
            .algorithm()
            .match(
                Optional::<Object>of,
                scheme -> Optional.<Object>of(scheme.method()),
                written -> Optional.empty())
            .filter(Momentum.class::isInstance)
            .map(Momentum.class::cast);
    boolean plain =
        question.has(Input.ALPHA) || question.has(Input.BETA) || question.has(Input.GAMMA);
    Input input = plain ? Input.ALPHA : Input.LR;
    Optional<BigFraction> value =
        answer.finding() instanceof Finding.LearningRates rates
            ? rates.found().certified().map(Numbers::of)
            : question.number(input);
    if (value.isPresent()) {
      return Optional.of(new LearningRate(input, value.get(), Map.of()));
    }
    return momentum
        .filter(any -> !(answer.finding() instanceof Finding.LearningRates))
        .map(
            method ->
                new LearningRate(
                    Input.ALPHA,
                    method.alpha(),
                    Map.of(
                        Input.BETA,
                        Numbers.format(method.beta()),
                        Input.GAMMA,
                        Numbers.format(method.gamma()))));
  }

  Optional<Advice.Step> ask(Trials trials, BigDecimal other) {
    Map<Input, String> set = new EnumMap<>(Map.of(input, Numbers.format(other)));
    set.putAll(rest);
    return trials.ask(
        Advice.Kind.LEARNING_RATE, "analyze", set, rest.isEmpty() ? Set.of() : Trials.METHOD);
  }
}
