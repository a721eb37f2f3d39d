package org.sgdiqc.iqc;

import java.util.Arrays;
import java.util.List;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;

/**
 * One stochastic IQC. With η_t = (ξ_t, ρ⁻ᵗ z_t, ρ⁻ᵗ g_t), it promises that whenever its conditions
 * hold,
 *
 * <pre>Σ_t E[η_tᵀ supply η_t] ≥ 2 b̃ noiseWeight Σ_t ρ⁻²ᵗ E‖w¹_t‖²</pre>
 *
 * <p>for every horizon, every composite with components in S(m, l) and ∇f(0) = 0, and all
 * predictable z.
 */
public final class Multiplier {
  private final Filter filter;
  private final Matrix supply;
  private final Matrix noiseWeight;
  private final List<Lmi> conditions;
  private final List<Matrix> taps;

  private Multiplier(
      Filter filter, Matrix supply, Matrix noiseWeight, List<Lmi> conditions, List<Matrix> taps) {
    int size = filter.states() + 2;
    if (supply.rows() != size
        || supply.columns() != size
        || noiseWeight.rows() != 1
        || noiseWeight.columns() != 1) {
      throw Refusal.of(
          "the supply must be {} x {} and the noise weight 1 x 1, but they are {} x {} and {} x {}",
          size,
          size,
          supply.rows(),
          supply.columns(),
          noiseWeight.rows(),
          noiseWeight.columns());
    }
    this.filter = filter;
    this.supply = supply;
    this.noiseWeight = noiseWeight;
    this.conditions = List.copyOf(conditions);
    this.taps = List.copyOf(taps);
  }

  /**
   * Any multiplier; it serves analysis and tuning. Only the symmetric part of the supply counts.
   */
  public static Multiplier of(
      Filter filter, Matrix supply, Matrix noiseWeight, List<Lmi> conditions) {
    Matrix symmetric =
        supply.rows() == supply.columns()
            ? supply.plusTranspose().times(Real.ONE.over(Real.of(2)))
            : supply;
    return new Multiplier(filter, symmetric, noiseWeight, conditions, List.of());
  }

  /**
   * A multiplier with the paper's causal filter and the supply 2 Σ_k λ_k ⟨gᵐ_t, −gˡ_{t−k}⟩, which
   * is the structure that synthesis needs.
   *
   * @param taps λ₀ … λ_s
   */
  public static Multiplier causal(
      Setting setting, List<Matrix> taps, Matrix noiseWeight, List<Lmi> conditions) {
    int s = taps.size() - 1;
    Matrix[] output = new Matrix[s + 1];
    Arrays.setAll(output, i -> i < s ? taps.get(s - i) : taps.get(0).times(setting.belowL()));
    Matrix gm = Matrix.beside(Matrix.zero(1, s), setting.aboveM());
    Matrix supply = gm.transpose().times(Matrix.beside(output)).plusTranspose();
    return new Multiplier(
        Filter.delayLine(s, setting.belowL()), supply, noiseWeight, conditions, taps);
  }

  public Filter filter() {
    return filter;
  }

  /** The symmetric form on (ξ, z, g). */
  public Matrix supply() {
    return supply;
  }

  /** ν, the share of the supply that pays for the mini-batch noise. */
  public Matrix noiseWeight() {
    return noiseWeight;
  }

  public List<Lmi> conditions() {
    return conditions;
  }

  /** λ₀ … λ_s if this was made by {@link #causal}, else empty. */
  public List<Matrix> causalTaps() {
    return taps;
  }
}
