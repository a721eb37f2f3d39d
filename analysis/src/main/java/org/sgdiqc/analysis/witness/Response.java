package org.sgdiqc.analysis.witness;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.util.FastMath;
import org.sgdiqc.analysis.Spiral;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.algebra.Transfer;
import org.sgdiqc.sdp.model.Real;

/** How a method answers a spiral, in floating point. */
public final class Response {
  private final double[] poles;
  private final double[] zeros;

  public Response(Transfer<Real> transfer) {
    poles = transfer.poles().stream().mapToDouble(Real::doubleValue).toArray();
    zeros = transfer.zeros().stream().mapToDouble(Real::doubleValue).toArray();
  }

  /**
   * |N|² (h − m) conj(l − h) at ρ e^{iθ}, where h = D / N is the curvature that sustains that
   * spiral.
   */
  public Complex term(double rho, double theta, double m, double l) {
    Complex delay = new Complex(FastMath.cos(theta) / rho, -FastMath.sin(theta) / rho);
    Complex d = value(poles, delay);
    Complex n = value(zeros, delay);
    return d.subtract(n.multiply(m)).multiply(n.multiply(l).subtract(d).conjugate());
  }

  /** |N|². */
  public double gain(double rho, double theta) {
    Complex n = value(zeros, new Complex(FastMath.cos(theta) / rho, -FastMath.sin(theta) / rho));
    return n.getReal() * n.getReal() + n.getImaginary() * n.getImaginary();
  }

  private static Complex value(double[] polynomial, Complex at) {
    double re = 0;
    double im = 0;
    for (int k = polynomial.length - 1; k >= 0; k--) {
      double next = re * at.getReal() - im * at.getImaginary() + polynomial[k];
      im = re * at.getImaginary() + im * at.getReal();
      re = next;
    }
    return new Complex(re, im);
  }

  /** A rational point of the unit circle within 1e-14 of an angle from 0 to π, with its weight. */
  public static Spiral.Plane plane(double theta, double weight) {
    boolean left = theta > Math.PI / 2;
    BigFraction slope =
        Numbers.of(
            new BigDecimal(FastMath.tan((left ? Math.PI - theta : theta) / 2))
                .setScale(15, RoundingMode.HALF_EVEN));
    BigFraction norm = slope.pow(2).add(1);
    BigFraction cos = BigFraction.ONE.subtract(slope.pow(2)).divide(norm);
    return new Spiral.Plane(
        left ? cos.negate() : cos, slope.multiply(2).divide(norm), decimal(weight));
  }

  public static BigFraction decimal(double value) {
    return Numbers.of(new BigDecimal(value).round(new MathContext(13)));
  }
}
