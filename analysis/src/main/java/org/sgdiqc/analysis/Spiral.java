package org.sgdiqc.analysis;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.file.ProofJson;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.analysis.statement.Stated;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.analysis.witness.SpiralCheck;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.StateSpace;

/**
 * A function of the class on which the method follows a sum of plane spirals z_t = ρᵗ e^{itθ} z₀.
 * So the worst-case rate is at least ρ, at every batch size. The start is on the spiral, not at
 * rest.
 *
 * @param a fixes the function's values along the trajectory
 */
public record Spiral(
    FunctionClass functions, StateSpace method, BigFraction rate, BigFraction a, List<Plane> planes)
    implements Proof {
  public static final int MAX_PLANES = 1000;

  /** The most planes times lags that are checked. */
  public static final long MAX_WORK = SpiralCheck.MAX_WORK;

  /** One spiral: its turn e^{iθ} in each step, and |z₀|². */
  public record Plane(BigFraction cos, BigFraction sin, BigFraction weight) {}

  public Spiral {
    planes = List.copyOf(planes);
    if (planes.isEmpty() || planes.size() > MAX_PLANES) {
      throw new InvalidInputException(
          "a witness has 1 to " + MAX_PLANES + " spirals, not " + planes.size());
    }
  }

  @Override
  public FunctionClass mean() {
    return functions;
  }

  @Override
  public Optional<String> failure() {
    return SpiralCheck.of(
            functions,
            method,
            rate,
            planes.stream().map(Plane::cos).toList(),
            planes.stream().map(Plane::sin).toList())
        .failure(a, planes.stream().map(Plane::weight).toList());
  }

  /**
   * Not supported API.
   *
   * @hidden
   */
  @Override
  public Statement describe() {
    return new Statement(
        "spiral",
        new Algorithm.Linear(method),
        new Statement.Assumptions(functions, functions, Optional.empty(), true, Optional.empty()),
        new Stated.Slow(rate, new LowerBound(this)),
        List.of("spiral"),
        this::symbols,
        () -> ProofJson.of(this));
  }

  private Statement.Symbols symbols() {
    Statement.Symbols symbols = new Statement.Symbols().scalar("a", a);
    for (int j = 1; j <= planes.size(); j++) {
      Plane plane = planes.get(j - 1);
      symbols
          .scalar("\\cos\\theta_{" + j + "}", plane.cos)
          .scalar("\\sin\\theta_{" + j + "}", plane.sin)
          .scalar("\\omega_{" + j + "}", plane.weight);
    }
    return symbols;
  }
}
