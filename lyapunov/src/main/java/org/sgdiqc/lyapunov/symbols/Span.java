package org.sgdiqc.lyapunov.symbols;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.sgdiqc.sdp.model.Real;

/** A growing subspace in exact arithmetic, with a linear map that is defined on it. */
public final class Span {
  /** Each is 1 at its first key, and 0 at those of the rows before it. */
  private final List<Combination> rows = new ArrayList<>();

  private final List<Combination> images = new ArrayList<>();

  /** Whether this made the subspace larger. */
  public boolean add(Combination vector) {
    int before = rows.size();
    image(vector, () -> Combination.ZERO);
    return rows.size() > before;
  }

  /** A vector outside the subspace joins it, with a fresh image. */
  Combination image(Combination vector, Supplier<Combination> fresh) {
    Combination rest = vector;
    Combination image = Combination.ZERO;
    for (int i = 0; i < rows.size() && !rest.isZero(); i++) {
      Real share = rest.get(rows.get(i).key(0));
      rest = rest.plus(share.negate(), rows.get(i));
      image = image.plus(share, images.get(i));
    }
    if (rest.isZero()) {
      return image;
    }
    Combination own = fresh.get();
    rows.add(rest.over(rest.factor(0)));
    images.add(own.minus(image).over(rest.factor(0)));
    return own;
  }

  /** The reduced echelon basis, which depends on the subspace alone. */
  List<Combination> basis() {
    List<Combination> basis = new ArrayList<>(rows);
    basis.sort(Comparator.comparingInt(row -> row.key(0)));
    for (int j = basis.size() - 1; j > 0; j--) {
      for (int i = 0; i < j; i++) {
        basis.set(
            i, basis.get(i).plus(basis.get(i).get(basis.get(j).key(0)).negate(), basis.get(j)));
      }
    }
    return basis;
  }
}
