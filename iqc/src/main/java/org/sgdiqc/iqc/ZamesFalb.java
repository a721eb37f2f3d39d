package org.sgdiqc.iqc;

import java.util.ArrayList;
import java.util.List;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;

/**
 * The causal Zames–Falb multipliers with taps λ₀ … λ_s. Applied to the mean f, as in the paper,
 * they pay ν = Σ ρ⁻ʲ λ_j for the noise. Applied to each component they pay ν = Σ λ_j, which is
 * never less.
 */
record ZamesFalb(String name, boolean perComponent) implements MultiplierFamily {
  @Override
  public int parameterCount(int order) {
    return order + 1;
  }

  @Override
  public Multiplier multiplier(Setting setting, List<Matrix> lambda) {
    List<Lmi> conditions = new ArrayList<>();
    Matrix sum = lambda.get(0);
    Matrix weightedSum = lambda.get(0);
    for (int j = 1; j < lambda.size(); j++) {
      conditions.add(Lmi.nonPositive("the tap condition lambda_" + j + " <= 0", lambda.get(j)));
      sum = sum.plus(lambda.get(j));
      weightedSum = weightedSum.plus(lambda.get(j).times(setting.rho().pow(-j)));
    }
    conditions.add(Lmi.nonNegative("the tap condition sum_j rho^-j lambda_j >= 0", weightedSum));
    return Multiplier.causal(setting, lambda, perComponent ? sum : weightedSum, conditions);
  }
}
