package org.sgdiqc.data.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.text.Refusal;

/**
 * The zip archive in which the Python package hands over arrays. It is between the jar and the
 * package that holds it, and so free to change.
 *
 * <p>It has the features as x.npy, or as the arrays of a SciPy CSR matrix. Further columns are
 * 0.npy, 1.npy and so on; one with text holds codes into the list of its number. Lists are UTF-8,
 * with a NUL after each entry.
 */
public final class Bundle implements Closeable {
  private static final String NAMES = "sgd-iqc-names";

  private final Source source;
  private final ZipFile zip;

  private Bundle(Source source, ZipFile zip) {
    this.source = source;
    this.zip = zip;
  }

  public static Optional<Bundle> of(Source source) throws IOException {
    if (!Archive.isOne(source)) {
      return Optional.empty();
    }
    ZipFile zip = Archive.zip(source);
    if (zip.getEntry(NAMES) == null) {
      zip.close();
      return Optional.empty();
    }
    return Optional.of(new Bundle(source, zip));
  }

  private InputStream member(String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw new IOException("it has no member " + name);
    }
    return zip.getInputStream(entry);
  }

  private List<String> list(String name) throws IOException {
    List<String> entries =
        List.of(new String(member(name).readAllBytes(), StandardCharsets.UTF_8).split("\0", -1));
    return entries.subList(0, entries.size() - 1);
  }

  private List<ArrayTable.Column> extra() throws IOException {
    List<ArrayTable.Column> columns = new ArrayList<>();
    while (zip.getEntry(columns.size() + ".npy") != null) {
      String name = Integer.toString(columns.size());
      Npy numbers = new Npy(member(name + ".npy"));
      List<String> words = zip.getEntry(name) == null ? List.of() : list(name);
      columns.add(
          () -> {
            double value = numbers.next();
            return Double.isNaN(value)
                ? ""
                : words.isEmpty() ? Npy.text(value) : words.get((int) value);
          });
    }
    return columns;
  }

  public boolean isSparse() {
    return zip.getEntry("indptr.npy") != null;
  }

  public Tabular table() throws IOException {
    return new ArrayTable(source, this, new Npy(member("x.npy")), list(NAMES), extra());
  }

  /** For a sparse matrix, whose further columns are the target and any weights. */
  public void read(Records records) throws IOException {
    Npy starts = new Npy(member("indptr.npy"));
    Npy indices = new Npy(member("indices.npy"));
    Npy values = new Npy(member("data.npy"));
    long width = (long) new Npy(member("width.npy")).next();
    Capacity.requireFeatures(width, Capacity.MAX_FEATURES);
    Capacity.require(starts.shape[0] - 1, values.shape[0], true);
    List<ArrayTable.Column> extra = extra();
    double start = starts.next();
    for (long line = 1; line < starts.shape[0]; line++) {
      int[] at = new int[(int) (starts.next() - start)];
      double[] row = new double[at.length];
      start += at.length;
      for (int e = 0; e < at.length; e++) {
        at[e] = (int) indices.next();
        row[e] = values.next();
        if (!(Math.abs(row[e]) <= Cells.MAX_VALUE)) {
          throw Refusal.of(
              "row {}, column 'x{}': {} is not a finite number within the limit of 1e14",
              line,
              at[e] + 1,
              row[e]);
        }
      }
      String label = extra.get(0).next();
      if (label.isEmpty()) {
        throw new InvalidInputException("row " + line + ", target column: the value is missing");
      }
      records.add(at, row, at.length, label, line);
      try {
        if (extra.size() > 1) {
          records.weights.add(Cells.weight(extra.get(1).next()));
        }
      } catch (InvalidInputException e) {
        throw new InvalidInputException("row " + line + ", column 'weights': " + e.getMessage(), e);
      }
    }
    records.names = Records.numbered("x", 1, (int) width);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
