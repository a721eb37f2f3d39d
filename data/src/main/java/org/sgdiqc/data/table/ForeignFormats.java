package org.sgdiqc.data.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** Recognises data formats that are not read, so that the error can say what to do. */
final class ForeignFormats {
  /** The bytes that are needed to tell. */
  static final int HEAD = 1 << 14;

  private static final String PYTHON = ", and pass the table as data= in Python or save it as CSV";

  /** Patterns on the first bytes, read as Latin-1, and what they show. */
  private static final List<List<String>> KNOWN =
      List.of(
          List.of(
              "\\x28\\xb5\\x2f\\xfd",
              "packed with Zstandard; unpack it with 'zstd -d', or repack it with gzip"),
          List.of("\\x04\\x22\\x4d\\x18", "packed with LZ4; unpack it with 'lz4 -d'"),
          List.of(
              "(?s)[^\\x00].{98}\\x00[0-7 ]{6}[0-7 \\x00][ \\x00]|(?s).{257}ustar(\\x0000|  \\x00)",
              "a tar archive; unpack it with 'tar xf'"),
          List.of("7z\\xbc\\xaf|Rar!\\x1a", "a 7z or RAR archive; unpack it"),
          List.of("PAR1[\\x00-\\x1f]", "a Parquet file; load it with pandas.read_parquet" + PYTHON),
          List.of(
              "ARROW1\\x00|FEA1\\x00", "a Feather file; load it with pandas.read_feather" + PYTHON),
          List.of("\\x89HDF", "an HDF5 file; load it with h5py or pandas.read_hdf" + PYTHON),
          List.of(
              "MATLAB \\d\\.\\d MAT-file",
              "a MATLAB file; save the matrix with writematrix as CSV"),
          List.of(
              "SQLite format 3\\x00", "an SQLite database; load it with pandas.read_sql" + PYTHON),
          List.of("\\x80[\\x02-\\x05]", "a Python pickle; load it yourself" + PYTHON),
          List.of("\\xd0\\xcf\\x11\\xe0", "an old or encrypted workbook; save it as CSV"),
          List.of(
              "(\\xef\\xbb\\xbf)?(?:\\s++|%[^\\n]*+){0,500}+(?i:@relation)\\s",
              "an ARFF file; load it with scipy.io.arff.loadarff" + PYTHON));

  private ForeignFormats() {}

  /** Throws with the format's name and the way to convert it. */
  static void refuse(byte[] head) throws IOException {
    String text = new String(head, StandardCharsets.ISO_8859_1);
    for (List<String> format : KNOWN) {
      if (Pattern.compile(format.get(0)).matcher(text).lookingAt()) {
        throw new IOException("it is " + format.get(1));
      }
    }
  }
}
