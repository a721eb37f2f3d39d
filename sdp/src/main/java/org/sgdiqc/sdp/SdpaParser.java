package org.sgdiqc.sdp;

import static org.sgdiqc.core.InvalidInputException.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.regex.Pattern;
import org.sgdiqc.core.text.Text;

/** One pass over the text of an SDPA sparse file. */
final class SdpaParser {
  /** The most rows of all blocks together. */
  private static final int MAX_ROWS = 100_000;

  /** The most variables, and rows in a block, for a solver with sparse storage. */
  private static final int MAX_SPARSE = 10_000;

  private static final Pattern SEPARATORS = Pattern.compile("[\\h,;{}()]+");
  private static final Pattern COMMENT = Pattern.compile("[\"*#%=].*", Pattern.DOTALL);
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eEdD][+-]?\\d++)?");

  private final Iterator<String> lines;
  private int lineNumber;

  SdpaParser(String text) {
    lines = text.lines().iterator();
  }

  /** For dense storage, a file past its limits is refused at its header. */
  SparseSdp parse(boolean dense) {
    int variables =
        whole(
            header(1, "the number of variables").get(0),
            "the number of variables",
            0,
            dense ? Sdp.MAX_VARIABLES : MAX_SPARSE);
    int count =
        whole(header(1, "the number of blocks").get(0), "the number of blocks", 0, MAX_ROWS);
    int[] declared =
        header(count, "the block sizes").stream()
            .mapToInt(
                size -> whole(size, "a block size", -MAX_ROWS, dense ? Sdp.MAX_BLOCK : MAX_SPARSE))
            .toArray();
    long rows = Arrays.stream(declared).mapToLong(Math::abs).sum();
    if (rows > MAX_ROWS) {
      throw error("the blocks have " + rows + " rows, more than the limit of " + MAX_ROWS);
    }
    if (dense) {
      Sdp.storage(variables, SparseSdp.sizes(declared));
    }
    double[] c = header(variables, "the objective").stream().mapToDouble(this::number).toArray();
    SparseSdp sdp = new SparseSdp(declared, c, new LinkedHashMap<>());
    for (List<String> entry = next(); !entry.isEmpty(); entry = next()) {
      store(entry, sdp);
    }
    return sdp;
  }

  private void store(List<String> entry, SparseSdp sdp) {
    int[] declared = sdp.declared();
    if (entry.size() != 5) {
      throw error(
          "an entry is 'matrix block row column value' with a decimal point, but this is "
              + quote(String.join(" ", entry)));
    }
    int k = whole(entry.get(0), "the matrix", 0, sdp.objective().length);
    int block = whole(entry.get(1), "the block", 1, declared.length) - 1;
    int n = declared[block];
    int i = whole(entry.get(2), "the row", 1, Math.abs(n)) - 1;
    int j = whole(entry.get(3), "the column", 1, Math.abs(n)) - 1;
    double value = number(entry.get(4));
    if (n < 0 && i != j) {
      throw error(
          Text.of("block {} is diagonal, but has an entry at ({}, {})", block + 1, i + 1, j + 1));
    }
    SparseSdp.Place place = new SparseSdp.Place(k, block, Math.min(i, j), Math.max(i, j));
    if (sdp.entries().getOrDefault(place, value) != value) {
      throw error("this entry was given before with another value than " + quote(entry.get(4)));
    }
    if (value != 0) {
      sdp.entries().put(place, value);
    }
  }

  /** The next numbers, which may span lines. Words after the last are a remark, as in "3 mDIM". */
  private List<String> header(int count, String what) {
    List<String> values = new ArrayList<>();
    while (values.size() < count) {
      List<String> tokens = next();
      if (tokens.isEmpty()) {
        throw error("the file ends before " + what);
      }
      values.addAll(tokens);
    }
    if (values.size() > count && NUMBER.matcher(values.get(count)).matches()) {
      throw error(
          what
              + " should be "
              + count
              + " number(s), but the line goes on with "
              + quote(values.get(count)));
    }
    return values.subList(0, count);
  }

  /** The tokens of the next line that has any; empty at the end. */
  private List<String> next() {
    while (lines.hasNext()) {
      lineNumber++;
      List<String> tokens =
          SEPARATORS
              .splitAsStream(COMMENT.matcher(lines.next()).replaceFirst(""))
              .filter(token -> !token.isEmpty())
              .toList();
      if (!tokens.isEmpty()) {
        return tokens;
      }
    }
    return List.of();
  }

  private double number(String token) {
    double value =
        token.length() < 400 && NUMBER.matcher(token).matches()
            ? Double.parseDouble(token.replace('d', 'e').replace('D', 'e'))
            : Double.NaN;
    if (!Double.isFinite(value)) {
      throw error(quote(token) + " is not a finite number");
    }
    return value;
  }

  private int whole(String token, String what, int least, int most) {
    double value = number(token);
    if (value != Math.rint(value) || value < least || value > most) {
      throw error(
          Text.of(
              "{} must be a whole number from {} to {}, but is {}",
              what,
              least,
              most,
              quote(token)));
    }
    return (int) value;
  }

  private IllegalArgumentException error(String message) {
    return new IllegalArgumentException("line " + lineNumber + ": " + message);
  }
}
