package org.sgdiqc.sdp.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.sgdiqc.core.text.Text;

/**
 * An immutable matrix M₀ + Σ x_i M_i that is affine in the unknowns x. A constant has no M_i, and a
 * scalar is 1 × 1. Either dimension may be 0. Mismatched shapes throw {@link
 * IllegalArgumentException}.
 */
public final class Matrix {
  private final int rows;
  private final int columns;

  /** Row-major entries of M₀, M₁, …; null for a term that is zero. */
  private final Real[][] terms;

  private Matrix(int rows, int columns, Real[][] terms) {
    this.rows = rows;
    this.columns = columns;
    this.terms = terms;
  }

  /** The entry at a row and a column. */
  @FunctionalInterface
  public interface Entries {
    Real at(int row, int column);
  }

  public static Matrix of(int rows, int columns, Entries entries) {
    Real[] values = new Real[rows * columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        values[i * columns + j] = entries.at(i, j);
      }
    }
    return new Matrix(rows, columns, new Real[][] {values});
  }

  public static Matrix of(Real scalar) {
    return row(scalar);
  }

  public static Matrix row(Real... entries) {
    return new Matrix(1, entries.length, new Real[][] {entries.clone()});
  }

  public static Matrix zero(int rows, int columns) {
    return new Matrix(rows, columns, new Real[1][]);
  }

  public static Matrix identity(int size) {
    return of(size, size, (i, j) -> i == j ? Real.ONE : Real.ZERO);
  }

  /** The scalar unknown with this zero-based index. */
  static Matrix unknown(int index) {
    Real[][] terms = new Real[index + 2][];
    terms[index + 1] = new Real[] {Real.ONE};
    return new Matrix(1, 1, terms);
  }

  /**
   * The symmetric matrix whose upper triangle holds the unknowns from {@code first} on, row by row.
   */
  static Matrix unknownSymmetric(int first, int size) {
    Real[][] terms = new Real[first + 1 + size * (size + 1) / 2][];
    int k = first + 1;
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        terms[k] = zeros(size * size);
        terms[k][i * size + j] = Real.ONE;
        terms[k++][j * size + i] = Real.ONE;
      }
    }
    return new Matrix(size, size, terms);
  }

  /** The sum of constant matrices of one shape, each times a scalar that may hold unknowns. */
  public static Matrix combination(List<Matrix> constants, List<Matrix> scalars) {
    int count = scalars.stream().mapToInt(scalar -> scalar.terms.length).max().orElseThrow();
    Matrix sum = new Matrix(constants.get(0).rows, constants.get(0).columns, new Real[count][]);
    for (int i = 0; i < scalars.size(); i++) {
      Real[][] factors = scalars.get(i).terms;
      Real[] entries = constants.get(i).terms[0];
      for (int k = 0; entries != null && k < factors.length; k++) {
        for (int e = 0; factors[k] != null && e < entries.length; e++) {
          sum.writable(k)[e] = sum.terms[k][e].plus(entries[e].times(factors[k][0]));
        }
      }
    }
    return sum;
  }

  /** The blocks side by side. */
  public static Matrix beside(Matrix... blocks) {
    return join(blocks, true);
  }

  /** The blocks one below the other. */
  public static Matrix stack(Matrix... blocks) {
    return join(blocks, false);
  }

  private static Matrix join(Matrix[] blocks, boolean sideways) {
    int shared = sideways ? blocks[0].rows : blocks[0].columns;
    int length = 0;
    int count = 1;
    for (Matrix block : blocks) {
      block.require((sideways ? block.rows : block.columns) == shared, "joined to", blocks[0]);
      length += sideways ? block.columns : block.rows;
      count = Math.max(count, block.terms.length);
    }
    Matrix result =
        new Matrix(sideways ? shared : length, sideways ? length : shared, new Real[count][]);
    int corner = 0;
    for (Matrix block : blocks) {
      for (int k = 0; k < block.terms.length; k++) {
        Real[] term = block.terms[k];
        for (int i = 0; term != null && i < block.rows; i++) {
          System.arraycopy(
              term,
              i * block.columns,
              result.writable(k),
              corner + i * result.columns,
              block.columns);
        }
      }
      corner += sideways ? block.columns : block.rows * shared;
    }
    return result;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public boolean isConstant() {
    return terms.length == 1;
  }

  /** An entry of a constant matrix. */
  public Real get(int row, int column) {
    if (!isConstant()) {
      throw new IllegalArgumentException(
          "a matrix with unknowns stands where a constant is needed");
    }
    return entry(0, row, column);
  }

  /** Whether the unknown with this zero-based index occurs. */
  public boolean dependsOn(int unknown) {
    return unknown + 1 < terms.length && terms[unknown + 1] != null;
  }

  /** An entry of the matrix that multiplies the unknown with this zero-based index. */
  public Real coefficient(int unknown, int row, int column) {
    return entry(unknown + 1, row, column);
  }

  /** An entry of M₀. */
  public Real constant(int row, int column) {
    return entry(0, row, column);
  }

  private Real entry(int k, int row, int column) {
    Real[] term = k < terms.length ? terms[k] : null;
    return term == null
        ? Real.ZERO
        : term[Objects.checkIndex(row, rows) * columns + Objects.checkIndex(column, columns)];
  }

  /** The block of that size whose top left corner is at the given row and column. */
  public Matrix block(int row, int column, int height, int width) {
    Objects.checkFromIndexSize(row, height, rows);
    Objects.checkFromIndexSize(column, width, columns);
    return map(height, width, (term, i, j) -> term[(row + i) * columns + column + j]);
  }

  public Matrix transpose() {
    return map(columns, rows, (term, i, j) -> term[j * columns + i]);
  }

  public Matrix negate() {
    Matrix result = copy();
    for (Real[] term : result.terms) {
      for (int e = 0; term != null && e < term.length; e++) {
        if (!term[e].isZero()) {
          term[e] = term[e].negate();
        }
      }
    }
    return result;
  }

  public Matrix times(Real factor) {
    Matrix result = copy();
    for (Real[] term : result.terms) {
      for (int e = 0; term != null && e < term.length; e++) {
        if (!term[e].isZero()) {
          term[e] = term[e].times(factor);
        }
      }
    }
    return result;
  }

  /** The product; one factor must be constant. */
  public Matrix times(Matrix other) {
    require(columns == other.rows, "multiplied by", other);
    if (!isConstant() && !other.isConstant()) {
      throw new IllegalArgumentException("a product of two unknowns is not affine");
    }
    Matrix result =
        new Matrix(rows, other.columns, new Real[Math.max(terms.length, other.terms.length)][]);
    for (int k = 0; k < result.terms.length; k++) {
      Real[] left = terms[isConstant() ? 0 : k];
      Real[] right = other.terms[other.isConstant() ? 0 : k];
      if (left != null && right != null) {
        multiply(left, right, other.columns, false, result.writable(k));
      }
    }
    return result;
  }

  /** This constant matrix times a scalar, which may hold unknowns. */
  public Matrix weightedBy(Matrix scalar) {
    require(isConstant() && scalar.rows == 1 && scalar.columns == 1, "weighted by", scalar);
    Real[][] product = new Real[scalar.terms.length][];
    for (int k = 0; k < product.length; k++) {
      product[k] = scalar.terms[k] == null ? null : times(scalar.terms[k][0]).terms[0];
    }
    return new Matrix(rows, columns, product);
  }

  /** Tᵀ M T for this symmetric M and a constant T: the quadratic form M in the coordinates T. */
  public Matrix congruence(Matrix t) {
    Matrix left = t.transpose();
    Matrix half = times(t);
    require(rows == columns && t.isConstant(), "transformed by", t);
    int n = t.columns;
    Matrix result = new Matrix(n, n, new Real[terms.length][]);
    for (int k = 0; k < terms.length; k++) {
      Real[] right = half.terms[k];
      if (right == null) {
        continue;
      }
      Real[] product = result.writable(k);
      left.multiply(left.writable(0), right, n, true, product);
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < i; j++) {
          product[i * n + j] = product[j * n + i];
        }
      }
    }
    return result;
  }

  /** D M D for the diagonal matrix D with these entries. */
  public Matrix scaled(Real... diagonal) {
    Matrix result = copy();
    for (Real[] term : result.terms) {
      for (int e = 0; term != null && e < term.length; e++) {
        if (!term[e].isZero()) {
          term[e] = term[e].times(diagonal[e / columns]).times(diagonal[e % columns]);
        }
      }
    }
    return result;
  }

  /**
   * The X with M X = rhs, for constant matrices. It does not pivot, so M must be definite or a
   * saddle of definite blocks.
   */
  public Matrix solve(Matrix rhs) {
    require(rows == columns && isConstant() && rhs.isConstant(), "solved for", rhs);
    Matrix both = beside(this, rhs);
    Elimination.reduce(both.writable(0), rows, both.columns);
    return both.block(0, columns, rows, rhs.columns);
  }

  /** M + Mᵀ. */
  public Matrix plusTranspose() {
    require(rows == columns, "added to the transpose of", this);
    return map(rows, rows, (term, i, j) -> term[i * rows + j].plus(term[j * rows + i]));
  }

  public Matrix plus(Matrix other) {
    return add(other, false);
  }

  public Matrix minus(Matrix other) {
    return add(other, true);
  }

  private Matrix add(Matrix other, boolean subtract) {
    require(rows == other.rows && columns == other.columns, "added to", other);
    Real[][] sum = Arrays.copyOf(terms, Math.max(terms.length, other.terms.length));
    for (int k = 0; k < other.terms.length; k++) {
      Real[] term = other.terms[k];
      if (term == null) {
        continue;
      }
      Real[] values = sum[k] == null ? zeros(term.length) : sum[k].clone();
      for (int e = 0; e < term.length; e++) {
        if (!term[e].isZero()) {
          values[e] = subtract ? values[e].minus(term[e]) : values[e].plus(term[e]);
        }
      }
      sum[k] = values;
    }
    return new Matrix(rows, columns, sum);
  }

  private void multiply(Real[] left, Real[] right, int width, boolean upperOnly, Real[] product) {
    for (int p = 0; p < columns; p++) {
      for (int j = 0; j < width; j++) {
        Real factor = right[p * width + j];
        int end = factor.isZero() ? 0 : upperOnly ? j + 1 : rows;
        for (int i = 0; i < end; i++) {
          Real entry = left[i * columns + p];
          if (!entry.isZero()) {
            product[i * width + j] = product[i * width + j].plus(entry.times(factor));
          }
        }
      }
    }
  }

  /** Terms are mostly zeros, so changing a copy beats mapping every entry. */
  private Matrix copy() {
    Real[][] copied = terms.clone();
    for (int k = 0; k < copied.length; k++) {
      if (copied[k] != null) {
        copied[k] = copied[k].clone();
      }
    }
    return new Matrix(rows, columns, copied);
  }

  private interface TermEntries {
    Real at(Real[] term, int row, int column);
  }

  private Matrix map(int height, int width, TermEntries entries) {
    Real[][] mapped = new Real[terms.length][];
    for (int k = 0; k < terms.length; k++) {
      Real[] term = terms[k];
      if (term == null) {
        continue;
      }
      mapped[k] = new Real[height * width];
      for (int i = 0; i < height; i++) {
        for (int j = 0; j < width; j++) {
          mapped[k][i * width + j] = entries.at(term, i, j);
        }
      }
    }
    return new Matrix(height, width, mapped);
  }

  /** Only for a matrix under construction. */
  private Real[] writable(int k) {
    if (terms[k] == null) {
      terms[k] = zeros(rows * columns);
    }
    return terms[k];
  }

  private static Real[] zeros(int length) {
    Real[] values = new Real[length];
    Arrays.fill(values, Real.ZERO);
    return values;
  }

  private void require(boolean fits, String verb, Matrix other) {
    if (!fits) {
      throw new IllegalArgumentException(
          Text.of(
              "a {} x {} matrix cannot be {} a {} x {} matrix",
              rows,
              columns,
              verb,
              other.rows,
              other.columns));
    }
  }
}
