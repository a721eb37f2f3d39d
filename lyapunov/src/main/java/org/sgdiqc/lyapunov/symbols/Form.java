package org.sgdiqc.lyapunov.symbols;

import java.util.ArrayList;
import java.util.List;
import org.sgdiqc.sdp.model.Real;

/** A sum of inner products of symbolic vectors, plus a combination of function values. */
public record Form(List<Product> products, Combination values) {
  public static final Form ZERO = new Form(List.of(), Combination.ZERO);

  /** A multiple of E meanᵢ ⟨leftᵢ, rightᵢ⟩. */
  public record Product(Real factor, Combination left, Combination right) {}

  public static Form of(Combination left, Combination right) {
    return ZERO.plus(Real.ONE, left, right);
  }

  public static Form of(Combination values) {
    return new Form(List.of(), values);
  }

  public Form plus(Real factor, Combination left, Combination right) {
    List<Product> more = new ArrayList<>(products);
    more.add(new Product(factor, left, right));
    return new Form(more, values);
  }

  public Form plus(Real factor, Form other) {
    List<Product> more = new ArrayList<>(products);
    other.products.forEach(
        product ->
            more.add(new Product(product.factor.times(factor), product.left, product.right)));
    return new Form(more, values.plus(factor, other.values));
  }
}
