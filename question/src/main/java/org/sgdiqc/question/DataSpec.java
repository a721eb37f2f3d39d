package org.sgdiqc.question;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.data.DataFormat;
import org.sgdiqc.data.Dataset;
import org.sgdiqc.data.DecimalMark;
import org.sgdiqc.data.Intercept;
import org.sgdiqc.data.Loss;
import org.sgdiqc.data.Model;
import org.sgdiqc.data.Regression;
import org.sgdiqc.data.TableFormat;
import org.sgdiqc.data.table.Source;

/** Reads the part of a question that names a data set and its loss. */
final class DataSpec {
  private DataSpec() {}

  static Regression read(Question question, Context context, BigFraction weightDecay) {
    question.required(Input.LOSS, "give squared, mse, logistic or softmax");
    Model model =
        model(
            question,
            Model.of(
                question.choice(Input.LOSS, List.of(Loss.values())).orElseThrow(),
                question.number(Input.L2, "give the weight of the penalty")),
            weightDecay);
    question.text(Input.DATA);
    DataFormat format = format(question);
    Dataset read =
        question.remembered(
            "data", () -> Dataset.read(question.path(Input.DATA), format, context.progress()));
    boolean standardize = question.isOn(Input.STANDARDIZE);
    Regression objective =
        question.remembered(
            List.of(model, standardize),
            () -> {
              Dataset data = byClass(question, standardize ? read.standardized() : read, model);
              data.notes().forEach(context.notes());
              context.progress().accept("finding the constants and the minimiser");
              Regression found = Regression.of(data, model, context.progress());
              found.notes().forEach(context.notes());
              context.progress().accept("proving");
              return found;
            });
    return sampled(question, objective);
  }

  /** The data that the rows of a sweep share, with what this row changes. */
  static Regression varied(Question question, Regression shared, BigFraction weightDecay) {
    Model model =
        model(
            question,
            question.number(Input.L2).map(shared.model()::withL2).orElse(shared.model()),
            weightDecay);
    Dataset data = byClass(question, shared.data(), model);
    if (model.equals(shared.model()) && data.equals(shared.data())) {
      return sampled(question, shared);
    }
    Regression uniform = Regression.of(data, model);
    return sampled(
        question, shared.isSampledByImportance() ? uniform.sampledByImportance() : uniform);
  }

  /** Whether the data have an l1 term or a box. Asking does not count as using these inputs. */
  static boolean needsProx(Question question, Context context) {
    return (question.has(Input.DATA) || context.shared().isPresent())
        && withTerms(
                question.with(Input.DATA, ""),
                context
                    .shared()
                    .map(Regression::model)
                    .orElse(Model.of(Loss.SQUARED, BigFraction.ZERO)))
            .needsProx();
  }

  private static boolean isBalanced(Question question) {
    return question
        .text(Input.CLASS_WEIGHT)
        .filter(text -> text.strip().equalsIgnoreCase("balanced"))
        .isPresent();
  }

  private static Dataset byClass(Question question, Dataset data, Model model) {
    if (!question.has(Input.CLASS_WEIGHT) || isBalanced(question)) {
      return data;
    }
    Map<String, Double> weights = new LinkedHashMap<>();
    for (String pair : question.list(Input.CLASS_WEIGHT).orElseThrow()) {
      int sign = pair.lastIndexOf('=');
      if (sign < 0
          || (model.loss() != Loss.LOGISTIC && model.loss() != Loss.SOFTMAX)
          || weights.put(
                  pair.substring(0, sign).strip(),
                  Numbers.toDouble(Numbers.parse("a class weight", pair.substring(sign + 1))))
              != null) {
        throw Refusal.of(
            "{} must be balanced, or LABEL=WEIGHT once for some classes of a logistic or softmax"
                + " loss, but holds {}",
            question.name(Input.CLASS_WEIGHT),
            InvalidInputException.quote(pair));
      }
    }
    return data.weightedByClass(weights);
  }

  private static Model model(Question question, Model usual, BigFraction weightDecay) {
    Model model = withTerms(question, usual);
    // The American spelling is PyTorch's and scikit-learn's.
    model =
        model.with(
            question.text(Input.INTERCEPT).filter("penalized"::equalsIgnoreCase).isPresent()
                ? Intercept.PENALISED
                : question
                    .choice(Input.INTERCEPT, List.of(Intercept.values()))
                    .orElse(model.intercept()));
    if (model.intercept() == Intercept.FREE && Numbers.signum(weightDecay) > 0) {
      throw Refusal.of(
          "{} shrinks every weight, so it does not go with a free intercept; add it to --l2"
              + " instead",
          question.name(Input.WEIGHT_DECAY));
    }
    return (isBalanced(question) ? model.withBalancedClasses() : model)
        .withL2(model.l2().add(weightDecay));
  }

  private static Model withTerms(Question question, Model usual) {
    Model model = question.number(Input.L1).map(usual::withL1).orElse(usual);
    return question
        .list(Input.BOUNDS)
        .map(
            ends -> {
              if (ends.size() != 2 || ends.stream().anyMatch(String::isBlank)) {
                throw Refusal.of(
                    "{} takes the lower and the upper bound, such as 0,inf, but is {}",
                    question.name(Input.BOUNDS),
                    InvalidInputException.quote(String.join(",", ends)));
              }
              return model.within(bound(ends.get(0).strip()), bound(ends.get(1).strip()));
            })
        .orElse(model);
  }

  private static double bound(String text) {
    return text.matches("(?i)[-+]?inf(inity)?")
        ? (text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
        : Numbers.parse("a bound", text).doubleValue() + 0.0;
  }

  private enum Draw {
    UNIFORM,
    IMPORTANCE
  }

  static Regression sampled(Question question, Regression objective) {
    Optional<Draw> draw = question.choice(Input.SAMPLING, List.of(Draw.values()));
    if (objective.isSampledByImportance() && draw.equals(Optional.of(Draw.UNIFORM))) {
      throw new InvalidInputException("sampling = uniform contradicts --sampling importance");
    }
    return draw.equals(Optional.of(Draw.IMPORTANCE)) ? objective.sampledByImportance() : objective;
  }

  private static DataFormat format(Question question) {
    DataFormat format =
        question
            .text(Input.TARGET)
            .map(DataFormat::target)
            .orElse(DataFormat.libsvm())
            .ignoring(question.list(Input.IGNORE).orElse(List.of()))
            .categorical(question.list(Input.CATEGORICAL).orElse(List.of()))
            .writtenAs(tableFormat(question));
    format = question.list(Input.MISSING).map(format::withMissing).orElse(format);
    format = question.text(Input.WEIGHTS).map(format::weightedBy).orElse(format);
    format = question.text(Input.SHEET).map(format::inSheet).orElse(format);
    format = question.isOn(Input.ONE_HOT) ? format.oneHot() : format;
    if (question.has(Input.HEADER)) {
      format =
          question.text(Input.HEADER).orElseThrow().equalsIgnoreCase("none")
              ? format.withoutHeader()
              : format.withHeaderInLine(
                  question.whole(Input.HEADER, 1, 100).orElseThrow().intValue());
    }
    return question.isOn(Input.DROP_MISSING) ? format.droppingMissing() : format;
  }

  /** The file of a sweep's cases. With data, the sheet is theirs. */
  static Source cases(Path file, Question flags) {
    return new Source(
        file,
        tableFormat(flags),
        file.toString().equals("-"),
        flags.text(Input.SHEET).filter(name -> !flags.has(Input.DATA)));
  }

  private static TableFormat tableFormat(Question question) {
    DecimalMark mark =
        question
            .choice(Input.DECIMAL, List.of(DecimalMark.POINT, DecimalMark.COMMA))
            .orElse(DecimalMark.UNKNOWN);
    String encoding = question.text(Input.ENCODING).orElse("UTF-8");
    try {
      return new TableFormat(Charset.forName(encoding), mark);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          "unknown --encoding " + InvalidInputException.quote(encoding), e);
    }
  }
}
