package org.sgdiqc.report;

import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.core.Measure;
import org.sgdiqc.question.Answer;

/** All that the outputs say differently for one kind of method. */
interface Voice {
  /** The one place where a report asks for the kind. */
  static Voice of(Algorithm algorithm) {
    return algorithm.match(LinearVoice::new, SchemeVoice::new, RecipeVoice::new);
  }

  static Voice of(Answer answer) {
    return of(answer.subject().algorithm());
  }

  String method();

  /** Puts {@code method}, and what else fixes it. */
  Json addMethod(Json fields);

  /** Its parameters by the columns of a sweep, after {@code found_}. */
  Map<String, BigFraction> parameters();

  /** The error of the point that a bound is for, as a formula. */
  String error(Measure measure);

  /** What a proof assumes between its classes and its batches, with a space before it. */
  String premises(Statement.Assumptions given);

  /** The start of a theorem: the problem and the method. */
  String tex(Statement.Assumptions given, Passages passages);

  /** What holds of this method, among the facts that the passages ask for. */
  Set<String> facts();

  /** Whether the method can tell the components from their mean. */
  default boolean hasComponents(Statement.Assumptions given) {
    return given.batch().isPresent() || given.anyBatch();
  }

  /** A run and the point that its bound is for, as they follow the word "after". */
  String run(Answer answer, long steps);

  /** How fast a certified rate is, in a sentence. */
  String pace(Answer answer);

  /** What a certified answer proves, but for the floors. */
  String proved(Answer answer, Digits digits);

  String assumptions(Answer answer);

  /** Further lines of the text, by their labels. */
  Map<String, String> lines(Answer answer, boolean verbose);

  /** Requires a certified answer. */
  String export(Export language, Answer answer);

  /** The objective behind a lower bound. */
  default String instance(LowerBound bound) {
    return Wording.instance(bound);
  }

  /** Adds what only an answer knows of this kind of method. */
  default Json addAnswer(Json fields, Answer answer) {
    return fields;
  }
}
