package org.sgdiqc.question;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.data.Regression;
import org.sgdiqc.iqc.Families;
import org.sgdiqc.iqc.Iqc;

/**
 * What the questions of one run share.
 *
 * @param options how bounds are proved, unless a question says otherwise
 * @param notes takes remarks that the user should see
 * @param progress takes lines on a long search
 * @param shared the data that every question of a sweep is about, if any
 */
public record Context(
    ProofOptions options,
    Families families,
    PluginCheck plugins,
    Consumer<String> notes,
    Consumer<String> progress,
    Optional<Regression> shared) {
  private static final double USUAL_BUDGET = 25;

  /** The same, with the data that a sweep's flags name. */
  Context sharing(Question flags) {
    Optional<Regression> data =
        flags.has(Input.DATA)
            ? Optional.of(DataSpec.read(flags, this, BigFraction.ZERO))
            : Optional.empty();
    flags.requireUsed(
        Input.of(List.of(Input.Group.DATA)),
        data.isPresent() ? "sweep; make it a column" : "a sweep without --data");
    return new Context(options, families, plugins.forMany(), notes, progress, data);
  }

  /** For a trial, of which the user hears nothing. */
  Context quiet() {
    return new Context(options, families, plugins, note -> {}, progress, shared);
  }

  ProofOptions options(Question question) {
    Iqc usual = options.iqc();
    Iqc iqc =
        Iqc.parse(
            question.text(Input.IQC).map(families::named).orElse(usual.family()),
            question.text(Input.ORDER).orElse(Integer.toString(usual.order())));
    // A question runs the hunts of its PluginCheck, which refuse what the library would only log.
    return new ProofOptions(
            iqc,
            options.solver(),
            question.number(Input.TOLERANCE).map(Numbers::toDouble).orElse(options.tolerance()))
        .withoutHunting();
  }

  /** How to improve on a rate: not at all, unless the question is for a tight one. */
  Optional<UnaryOperator<RateResult>> tightening(Question question, Setup setup, Method method) {
    if (!question.isOn(Input.TIGHT)) {
      return Optional.empty();
    }
    setup.options().iqc().requireUsualClass(question.name(Input.TIGHT));
    double seconds = question.number(Input.BUDGET).map(Numbers::toDouble).orElse(USUAL_BUDGET);
    if (!(seconds >= 1e-3 && seconds <= 1e6)) {
      throw new InvalidInputException(
          "budget must be from 0.001 to 1e6 seconds, but is "
              + question.text(Input.BUDGET).orElseThrow());
    }
    return Optional.of(
        usual -> {
          // The true rate is that of the whole class, however far the user trusts a plug-in.
          SecondOpinion.of(setup, method, usual, PluginCheck.EXACT);
          return setup
              .analysis()
              .about(method)
              .tighten(usual, Duration.ofMillis(Math.round(1000 * seconds)), progress);
        });
  }
}
