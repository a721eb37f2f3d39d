package org.sgdiqc.analysis.reduced;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.analysis.upper.Certifier;
import org.sgdiqc.analysis.upper.Layout;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Measure;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;

/**
 * The data of a proof for a scheme, as docs/certificates.md names them.
 *
 * @param decrease the weights of the inequalities in that condition, and likewise the next two
 */
public record Coefficients(
    List<List<BigFraction>> p,
    List<List<BigFraction>> q,
    List<BigFraction> s,
    List<BigFraction> decrease,
    List<BigFraction> positivity,
    List<BigFraction> start) {
  public Coefficients {
    p = p.stream().map(List::copyOf).toList();
    q = q.stream().map(List::copyOf).toList();
    s = List.copyOf(s);
    decrease = List.copyOf(decrease);
    positivity = List.copyOf(positivity);
    start = List.copyOf(start);
    for (List<List<BigFraction>> matrix : List.of(p, q)) {
      if (matrix.stream().anyMatch(row -> row.size() != matrix.size())) {
        throw new InvalidInputException(
            "P and Q must be square, unlike the one with " + matrix.size() + " rows");
      }
    }
  }

  /** Takes {@link Theorem#sizes}. */
  static Layout layout(List<Integer> sizes) {
    Iterator<Integer> size = sizes.iterator();
    return Layout.EMPTY
        .symmetric("P", size.next())
        .symmetric("Q", size.next())
        .vector("s", size.next())
        .vector("decrease", size.next())
        .vector("positivity", size.next())
        .vector("start", size.next());
  }

  static Coefficients of(Layout.Values values) {
    return new Coefficients(
        values.symmetric("P"),
        values.symmetric("Q"),
        values.vector("s"),
        values.vector("decrease"),
        values.vector("positivity"),
        values.vector("start"));
  }

  /** In the order of a theorem's unknowns. */
  public List<BigFraction> values() {
    List<BigFraction> values = new ArrayList<>();
    for (List<List<BigFraction>> matrix : List.of(p, q)) {
      IntStream.range(0, matrix.size())
          .forEach(i -> values.addAll(matrix.get(i).subList(i, matrix.size())));
    }
    List.of(s, decrease, positivity, start).forEach(values::addAll);
    return values;
  }

  /** The first condition that these data fail, in exact arithmetic. */
  public Optional<String> failure(
      Conditions claim, BigFraction rho, Measure measure, BigFraction constant) {
    Theorem theorem = new Theorem(claim.plant(true));
    List<Integer> sizes = Stream.of(p, q, s, decrease, positivity, start).map(List::size).toList();
    if (!sizes.equals(theorem.sizes())) {
      return Optional.of(
          "the sizes of P, Q, s and the three lists of weights, which are "
              + sizes
              + " and not "
              + theorem.sizes());
    }
    List<BigFraction> values = values();
    if (!of(layout(sizes).name(values)).equals(this)) {
      return Optional.of("the symmetry of P and Q");
    }
    values.addAll(List.of(constant, BigFraction.ONE));
    return Certifier.failure(
        theorem
            .bound(Real.of(rho), measure, Unknowns.at(values.stream().map(Real::of).toList()))
            .all());
  }

  public Statement.Symbols symbols() {
    return new Statement.Symbols()
        .matrix("P", p, true)
        .matrix("Q", q, true)
        .vector("s", s, 1)
        .vector("\\lambda", decrease, 1)
        .vector("\\lambda'", positivity, 1)
        .vector("\\lambda''", start, 1);
  }
}
