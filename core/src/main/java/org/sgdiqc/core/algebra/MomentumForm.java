package org.sgdiqc.core.algebra;

/** The (α, β, γ) with the transfer function of a controller that has at most one state. */
public record MomentumForm<T>(T alpha, T beta, T alphaGamma) {
  /** Takes (A_c, B_c, C_c, D_c), of which the first three are 0 if there is no state. */
  public static <T> MomentumForm<T> of(Arithmetic<T> field, T ac, T bc, T cc, T dc) {
    T alphaGamma = field.minus(field.times(cc, bc), field.times(dc, ac));
    return new MomentumForm<>(field.minus(field.of(0), field.plus(dc, alphaGamma)), ac, alphaGamma);
  }
}
