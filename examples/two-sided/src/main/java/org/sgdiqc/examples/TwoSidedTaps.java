package org.sgdiqc.examples;

import java.util.ArrayList;
import java.util.List;
import org.sgdiqc.iqc.Filter;
import org.sgdiqc.iqc.Multiplier;
import org.sgdiqc.iqc.MultiplierFamily;
import org.sgdiqc.iqc.Setting;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;

/**
 * The component-wise multiplier with taps in both directions of time. Its parameters are λ₀, the
 * causal taps λ₁ … λ_s on ⟨gᵐ_t, −gˡ_{t−k}⟩, and the anticausal taps λ₋₁ … λ₋ₛ on ⟨gᵐ_{t−k},
 * −gˡ_t⟩.
 */
public final class TwoSidedTaps implements MultiplierFamily {
  @Override
  public String name() {
    return "two-sided";
  }

  @Override
  public int parameterCount(int order) {
    return 2 * order + 1;
  }

  @Override
  public Multiplier multiplier(Setting setting, List<Matrix> taps) {
    int s = setting.order();
    // The filter keeps the last s values of −gˡ, then the last s of gᵐ, each oldest first.
    Filter filter =
        Filter.delayLine(s, setting.belowL()).and(Filter.delayLine(s, setting.aboveM()));

    // Rows that pick a signal out of (filter state, z, g).
    Matrix states = Matrix.identity(2 * s + 2);
    Matrix minusGl = Matrix.beside(Matrix.zero(1, 2 * s), setting.belowL());
    Matrix gm = Matrix.beside(Matrix.zero(1, 2 * s), setting.aboveM());

    Matrix supply = gm.transpose().times(taps.get(0)).times(minusGl);
    Matrix noiseWeight = taps.get(0);
    Matrix rowSum = taps.get(0);
    Matrix columnSum = taps.get(0);
    List<Lmi> conditions = new ArrayList<>();
    for (int k = 1; k <= s; k++) {
      Matrix causal = taps.get(k);
      Matrix anticausal = taps.get(s + k);
      Matrix pastMinusGl = states.block(s - k, 0, 1, 2 * s + 2);
      Matrix pastGm = states.block(2 * s - k, 0, 1, 2 * s + 2);
      supply = supply.plus(gm.transpose().times(causal).times(pastMinusGl));
      supply = supply.plus(pastGm.transpose().times(anticausal).times(minusGl));
      noiseWeight = noiseWeight.plus(causal).plus(anticausal);

      Real up = setting.rho().pow(k);
      Real down = setting.rho().pow(-k);
      rowSum = rowSum.plus(causal.times(up)).plus(anticausal.times(down));
      columnSum = columnSum.plus(causal.times(down)).plus(anticausal.times(up));
      conditions.add(Lmi.nonPositive("lambda_" + k + " <= 0", causal));
      conditions.add(Lmi.nonPositive("lambda_-" + k + " <= 0", anticausal));
    }
    conditions.add(Lmi.nonNegative("the row sum of the taps >= 0", rowSum));
    conditions.add(Lmi.nonNegative("the column sum of the taps >= 0", columnSum));
    return Multiplier.of(filter, supply.plusTranspose(), noiseWeight, conditions);
  }
}
