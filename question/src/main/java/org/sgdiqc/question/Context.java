package org.sgdiqc.question;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.data.Regression;
import org.sgdiqc.iqc.Families;
import org.sgdiqc.iqc.Iqc;

/**
 * What the questions of one run share.
 *
 * @param options how bounds are proved, unless a question says otherwise
 * @param notes takes remarks that the user should see
 * @param shared the data that every question of a sweep is about, if any
 */
public record Context(
    ProofOptions options, Families families, Consumer<String> notes, Optional<Regression> shared) {
  /** The same, with the data that a sweep's flags name. */
  public Context sharing(Question flags) {
    Optional<Regression> data =
        flags.has(Input.DATA)
            ? Optional.of(DataSpec.read(flags, this, BigFraction.ZERO))
            : Optional.empty();
    flags.requireUsed(
        Input.of(List.of(Input.Group.DATA)),
        data.isPresent() ? "sweep; make it a column" : "a sweep without --data");
    return new Context(options, families, notes, data);
  }

  ProofOptions options(Question question) {
    Iqc usual = options.iqc();
    Iqc iqc =
        Iqc.parse(
            question.text(Input.IQC).map(families::named).orElse(usual.family()),
            question.text(Input.ORDER).orElse(Integer.toString(usual.order())));
    return new ProofOptions(
        iqc,
        options.solver(),
        question.number(Input.TOLERANCE).map(Numbers::toDouble).orElse(options.tolerance()));
  }
}
