package org.sgdiqc.data.run;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.data.model.Components;
import org.sgdiqc.data.model.Evaluation;
import org.sgdiqc.data.model.Gram;
import org.sgdiqc.data.model.Rows;

/**
 * How the components differ from their mean at the minimiser, in the eigenbasis of the mean's
 * Hessian. Matrices are flat, row by row. Immutable.
 */
final class Scatter {
  /** Relative to the largest curvature: rounding hides any that is smaller. */
  private static final double RESOLVED = 1e-13;

  /** The eigenvalues, without those of directions in which the objective is flat. */
  final double[] curvatures;

  private final Components components;
  private final Rows rows;
  private final int outputs;
  private final Evaluation at;
  private final double[] minimiser;

  /** The eigenvectors, as columns. */
  private final DMatrixRMaj basis;

  /** The mean Hessian without the penalty, which all components share. */
  private final DMatrixRMaj ofLosses;

  Scatter(Components components, double[] minimiser, int flat) {
    this.components = components;
    this.minimiser = minimiser;
    rows = components.objective.rows;
    int n = minimiser.length;
    outputs = n / rows.dimension();
    at = new Evaluation(components.objective, minimiser);
    int[] all = IntStream.range(0, n).toArray();
    ofLosses = at.hessian(all);
    // The QR iteration may stall on a cluster at 0, so all are moved away from there.
    double shift = flat > 0 ? CommonOps_DDRM.elementMaxAbs(ofLosses) : 0;
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
    boolean found =
        eigen.decompose(CommonOps_DDRM.add(ofLosses, shift, CommonOps_DDRM.identity(n), null));
    int[] kept =
        IntStream.range(0, found ? n : 0)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> eigen.getEigenvalue(j).real))
            .skip(flat)
            .mapToInt(j -> j)
            .toArray();
    curvatures =
        Arrays.stream(kept).mapToDouble(j -> eigen.getEigenvalue(j).real - shift).toArray();
    if (kept.length == 0 || !(curvatures[0] > RESOLVED * curvatures[kept.length - 1])) {
      throw new InvalidInputException(
          "rounding hides the least curvature at the minimiser; try --standardize");
    }
    basis = new DMatrixRMaj(n, kept.length);
    IntStream.range(0, kept.length)
        .forEach(k -> CommonOps_DDRM.insert(eigen.getEigenVector(kept[k]), basis, 0, k));
    Arrays.stream(all).forEach(j -> ofLosses.add(j, j, -components.objective.penalty.lambda(j)));
  }

  private static DMatrixRMaj sandwich(DMatrixRMaj outer, DMatrixRMaj inner) {
    return CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(outer, inner, null), outer, null);
  }

  /**
   * The mean over the rows of T ⊗ a aᵀ, less a matrix, in the eigenbasis. Takes each row's
   * symmetric T.
   */
  private double[] assembled(double[][] small, DMatrixRMaj less) {
    int d = rows.dimension();
    DMatrixRMaj sum = less.createLike();
    for (int pair = 0; pair < outputs * outputs; pair++) {
      int entry = pair;
      if (pair % outputs <= pair / outputs) {
        DMatrixRMaj block = Gram.of(rows, i -> components.boost(i) * small[i][entry]);
        CommonOps_DDRM.insert(block, sum, pair / outputs * d, pair % outputs * d);
        CommonOps_DDRM.insert(block, sum, pair % outputs * d, pair / outputs * d);
      }
    }
    DMatrixRMaj spread = CommonOps_DDRM.subtract(sum, less, null);
    // Where all rows are alike only rounding is left, which is no covariance and never settles.
    if (CommonOps_DDRM.elementMaxAbs(spread) <= RESOLVED * CommonOps_DDRM.elementMaxAbs(sum)) {
      return new double[curvatures.length * curvatures.length];
    }
    return sandwich(CommonOps_DDRM.transpose(basis, null), spread).data;
  }

  /** The covariance of the components' gradients. */
  double[] ofGradients() {
    DMatrixRMaj pull =
        new DMatrixRMaj(
            IntStream.range(0, minimiser.length)
                .mapToDouble(j -> components.objective.penalty.lambda(j) * minimiser[j])
                .toArray());
    return assembled(
        IntStream.range(0, rows.size())
            .mapToObj(
                i -> {
                  DMatrixRMaj slopes = new DMatrixRMaj(components.weightedSlopes(i, minimiser));
                  return CommonOps_DDRM.multTransB(slopes, slopes, null).data;
                })
            .toArray(double[][]::new),
        CommonOps_DDRM.multTransB(pull, pull, null));
  }

  /** The mean of Hᵢ Z Hᵢ, less H Z H. */
  double[] ofHessians(double[] z) {
    DMatrixRMaj plain = sandwich(basis, DMatrixRMaj.wrap(curvatures.length, curvatures.length, z));
    int n = plain.numRows;
    double[][] lines =
        IntStream.range(0, n)
            .mapToObj(j -> Arrays.copyOfRange(plain.data, j * n, j * n + n))
            .toArray(double[][]::new);
    IntStream all = IntStream.range(0, rows.size());
    return assembled(
        (components.objective.work * n > 1e6 ? all.parallel() : all)
            .mapToObj(i -> curved(i, lines))
            .toArray(double[][]::new),
        sandwich(ofLosses, plain));
  }

  /** S M S, where S is a row's Hessian in its predictions, and M their covariance under Z. */
  private double[] curved(int row, double[][] z) {
    int d = rows.dimension();
    double[] covariance = new double[outputs * outputs];
    double[] hessian = new double[covariance.length];
    for (int pair = 0; pair < covariance.length; pair++) {
      hessian[pair] = at.second(row, pair / outputs, pair % outputs);
      for (int e = 0; e < rows.entries(row); e++) {
        covariance[pair] +=
            rows.value(row, e)
                * rows.dot(row, z[pair / outputs * d + rows.index(row, e)], pair % outputs * d);
      }
    }
    if (outputs == 1) {
      covariance[0] *= hessian[0] * hessian[0];
      return covariance;
    }
    return sandwich(
            DMatrixRMaj.wrap(outputs, outputs, hessian),
            DMatrixRMaj.wrap(outputs, outputs, covariance))
        .data;
  }
}
