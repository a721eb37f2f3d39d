package org.sgdiqc.analysis.statement;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.iqc.Iqc;

/**
 * A proof as every output presents it. This package serves the reports, but is not supported API.
 *
 * @param name that of the claim in a file
 * @param conditions the names of the passages that say what is checked
 * @param numbers the data of the proof, by their symbols in TeX
 */
public record Statement(
    String name,
    Algorithm algorithm,
    Assumptions assumptions,
    Stated claim,
    List<String> conditions,
    Supplier<Symbols> numbers,
    Supplier<Json> file) {
  /**
   * The problem.
   *
   * @param batch b̃; empty for full gradients
   * @param anyBatch whether the claim holds at every batch size
   */
  public record Assumptions(
      FunctionClass functions,
      FunctionClass mean,
      Optional<BigFraction> batch,
      boolean anyBatch,
      Optional<Iqc> multiplier) {
    /** For one batch size, without a multiplier. */
    public Assumptions(FunctionClass functions, FunctionClass mean, Optional<BigFraction> batch) {
      this(functions, mean, batch, false, Optional.empty());
    }
  }

  /** Numbers under their symbols, in the order in which they are put. */
  public static final class Symbols {
    /** Goes before a name that is plain text, and not TeX. */
    public static final String PLAIN = "`";

    private final Map<String, BigFraction> named = new LinkedHashMap<>();

    public Symbols scalar(String symbol, BigFraction value) {
      named.put(symbol, value);
      return this;
    }

    public Symbols count(String symbol, OptionalLong count) {
      count.ifPresent(known -> scalar(symbol, new BigFraction(known)));
      return this;
    }

    /** Takes the index of the first entry. */
    public Symbols vector(String symbol, List<BigFraction> values, int first) {
      IntStream.range(0, values.size())
          .forEach(i -> scalar(symbol + "_{" + (first + i) + "}", values.get(i)));
      return this;
    }

    public Symbols matrix(String symbol, List<List<BigFraction>> rows, boolean symmetric) {
      for (int i = 0; i < rows.size(); i++) {
        for (int j = symmetric ? i : 0; j < rows.size(); j++) {
          scalar(symbol + "_{" + (i + 1) + "," + (j + 1) + "}", rows.get(i).get(j));
        }
      }
      return this;
    }

    public Map<String, BigFraction> named() {
      return Collections.unmodifiableMap(named);
    }
  }
}
