package org.sgdiqc.question;

import java.util.function.Consumer;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.iqc.Families;
import org.sgdiqc.iqc.Iqc;

/**
 * What the questions of one run share.
 *
 * @param options how bounds are proved, unless a question says otherwise
 * @param notes takes remarks that the user should see
 */
public record Context(ProofOptions options, Families families, Consumer<String> notes) {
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
