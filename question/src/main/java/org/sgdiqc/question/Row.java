package org.sgdiqc.question;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Method;
import org.sgdiqc.synthesis.Design;
import org.sgdiqc.synthesis.Synthesis;

/**
 * The answer to one row of a sweep: a single bound.
 *
 * @param designed the method, if the task was to find it
 */
public record Row(Bound bound, Optional<Method> designed, ProofOptions options) {
  /** The columns that are read. */
  public static final Set<Input> INPUTS =
      Input.of(
          List.of(Input.Group.CLASS, Input.Group.PROBLEM, Input.Group.METHOD, Input.Group.PROOF));

  public static Row answer(String task, Question question, Context context) {
    String name = task.toLowerCase(Locale.ROOT);
    if (!List.of("rate", "variance", "synthesize").contains(name)) {
      throw new InvalidInputException(
          "task must be rate, variance or synthesize, but is " + InvalidInputException.quote(task));
    }
    Setup setup = Setup.read(question, context);
    if (name.equals("synthesize")) {
      question.requireAllUsed("the task synthesize");
      Design design = Synthesis.of(setup.problem(), setup.options()).fastest();
      return new Row(design.rate(), Optional.of(design.method()), setup.options());
    }
    Method method = MethodSpec.read(question, setup, context).method();
    question.requireAllUsed("the task " + name);
    Analysis analysis = setup.analysis();
    return new Row(
        name.equals("rate") ? analysis.rate(method) : analysis.variance(method),
        Optional.empty(),
        setup.options());
  }
}
