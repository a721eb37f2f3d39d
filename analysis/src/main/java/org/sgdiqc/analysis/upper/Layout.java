package org.sgdiqc.analysis.upper;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * The names of a family's unknowns, in the order in which its LMIs draw them. This package serves
 * the other modules too, but is not supported API.
 */
public record Layout(List<Part> parts) {
  public static final Layout EMPTY = new Layout(List.of());

  /** The unknown that multiplies what would be constant terms. It is 1 in a proof. */
  public static final String UNIT = "unit";

  /** So many unknowns under one name. */
  public record Part(String name, int count) {}

  /** Exact values by their names. */
  public record Values(Map<String, List<BigFraction>> named) {
    /** Empty for a name that the layout does not have. */
    public List<BigFraction> vector(String name) {
      return named.getOrDefault(name, List.of());
    }

    /** 0 for a name that the layout does not have. */
    public BigFraction scalar(String name) {
      return vector(name).stream().findFirst().orElse(BigFraction.ZERO);
    }

    public List<List<BigFraction>> symmetric(String name) {
      Iterator<BigFraction> triangle = vector(name).iterator();
      int size = (int) Math.sqrt(2.0 * vector(name).size());
      BigFraction[][] p = new BigFraction[size][size];
      for (int i = 0; i < size; i++) {
        for (int j = i; j < size; j++) {
          p[i][j] = triangle.next();
          p[j][i] = p[i][j];
        }
      }
      return Arrays.stream(p).map(List::of).toList();
    }
  }

  public Layout vector(String name, int count) {
    return new Layout(Stream.concat(parts.stream(), Stream.of(new Part(name, count))).toList());
  }

  public Layout scalar(String name) {
    return vector(name, 1);
  }

  /** The upper triangle, row by row. */
  public Layout symmetric(String name, int rows) {
    return vector(name, rows * (rows + 1) / 2);
  }

  public int count() {
    return parts.stream().mapToInt(Part::count).sum();
  }

  /** The place of the {@link #UNIT}, which must come last, if there is one. */
  OptionalInt unit() {
    return parts.get(parts.size() - 1).name.equals(UNIT)
        ? OptionalInt.of(count() - 1)
        : OptionalInt.empty();
  }

  /** Any further values are ignored. */
  public Values name(List<BigFraction> values) {
    Map<String, List<BigFraction>> named = new HashMap<>();
    int at = 0;
    for (Part part : parts) {
      named.put(part.name, values.subList(at, at + part.count));
      at += part.count;
    }
    return new Values(named);
  }
}
