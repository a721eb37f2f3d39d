package org.sgdiqc.data.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.io.TextFiles;

/** Finds the one table in a zip archive, or the one that the user names. */
final class Archive {
  /** Folders, hidden files, and what explains a data set. A table's name may start like those. */
  private static final Pattern NO_TABLE =
      Pattern.compile(
          "(?i).*/|__MACOSX/.*|.*\\.(md|pdf|names|html?|png|jpe?g)|(.*/)?(\\.[^/]*"
              + "|(readme|licen[cs]e)(\\.\\w+)?"
              + "|(?![^/]*\\.(csv|tsv|npy|svm|libsvm|data?|gz|bz2|xz)$)(readme|licen[cs]es?(?![a-z]))[^/]*)");

  private Archive() {}

  /** Its index is at its end, so only a file will do, and no pipe. */
  static boolean isOne(Source source) throws IOException {
    if (source.standardInput() || !Files.isRegularFile(source.file())) {
      return false;
    }
    try (InputStream in = TextFiles.bytes(source.file())) {
      return HexFormat.of().formatHex(in.readNBytes(4)).matches("504b(0304|0506)");
    }
  }

  static ZipFile zip(Source source) throws IOException {
    try {
      try {
        return new ZipFile(source.file().toFile());
      } catch (ZipException perhapsOldNames) {
        return new ZipFile(source.file().toFile(), StandardCharsets.ISO_8859_1);
      }
    } catch (ZipException e) {
      throw new IOException(
          "the archive is damaged, encrypted or cut short (" + e.getMessage() + ")", e);
    }
  }

  /** The bytes of a member, or a workbook's sheet as text. */
  static InputStream open(Source source) throws IOException {
    ZipFile zip = zip(source);
    try {
      if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null) {
        return Workbook.open(source, zip);
      }
      List<String> members =
          zip.stream().map(ZipEntry::getName).filter(name -> !name.endsWith("/")).toList();
      if (source.sheet().isEmpty()) {
        requireTables(zip, members);
      }
      ZipEntry entry =
          zip.getEntry(
              chosen(
                  source,
                  "table",
                  source.sheet().isPresent()
                      ? members
                      : members.stream().filter(NO_TABLE.asMatchPredicate().negate()).toList()));
      Source.requireUnpacked(entry.getSize());
      return new CheckedInputStream(Source.limited(zip.getInputStream(entry)), new CRC32()) {
        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
          int count = super.read(bytes, offset, length);
          if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
            throw new IOException("the archive is damaged");
          }
          return count;
        }

        @Override
        public void close() throws IOException {
          zip.close();
        }
      };
    } catch (IOException | InvalidInputException e) {
      zip.close();
      throw e;
    }
  }

  /**
   * The name that was asked for, exactly or else in any letter case, without its folder or as the
   * key of a NumPy archive; or the only one.
   */
  static String chosen(Source source, String kind, List<String> names) {
    List<String> fitting =
        source
            .sheet()
            .map(
                wanted ->
                    names.contains(wanted)
                        ? List.of(wanted)
                        : names.stream()
                            .filter(
                                name ->
                                    name.equalsIgnoreCase(wanted)
                                        || name.endsWith("/" + wanted)
                                        || name.equalsIgnoreCase(wanted + ".npy"))
                            .toList())
            .orElse(names);
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    throw new InvalidInputException(
        source.file()
            + (names.isEmpty()
                ? " holds no " + kind
                : (fitting.isEmpty()
                        ? " has no "
                            + kind
                            + " "
                            + InvalidInputException.quote(source.sheet().orElseThrow())
                        : " has " + fitting.size() + " " + kind + "s")
                    + "; choose among "
                    + Cells.listed(fitting.isEmpty() ? names : fitting)
                    + " with --sheet"));
  }

  /** Several arrays are a choice of tables only if each could be one. */
  private static void requireTables(ZipFile zip, List<String> members) throws IOException {
    if (members.size() < 2 || !members.stream().allMatch(name -> name.endsWith(".npy"))) {
      return;
    }
    if (members.containsAll(List.of("format.npy", "shape.npy", "data.npy"))) {
      throw new IOException(
          "it is a sparse matrix of SciPy, without targets; load it with scipy.sparse.load_npz, and"
              + " pass it as data=(features, targets) in Python");
    }
    for (String member : members) {
      try (InputStream in = zip.getInputStream(zip.getEntry(member))) {
        long[] shape = Npy.shape(Npy.header(in));
        if (shape.length != 2 || shape[1] < 2) {
          throw new IOException(
              "it holds the arrays "
                  + Cells.listed(
                      members.stream().map(name -> name.replaceFirst("\\.npy$", "")).toList())
                  + ", but a data set is one table with its target; load them with numpy.load, and"
                  + " pass them as data=(features, targets) in Python");
        }
      }
    }
  }
}
