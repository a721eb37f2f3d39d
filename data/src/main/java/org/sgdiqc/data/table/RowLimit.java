package org.sgdiqc.data.table;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/** Stops a row that never ends, such as one with an unclosed quote, before it fills the memory. */
public final class RowLimit extends FilterReader {
  static final int MAX_CHARACTERS = 1_000_000;

  private long count;

  public RowLimit(Reader in) {
    super(in);
  }

  public void startRow() {
    count = 0;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    count += length;
    if (count > MAX_CHARACTERS) {
      throw new IOException(
          "a row is longer than the limit of "
              + MAX_CHARACTERS
              + " characters; is a quote left open?");
    }
    return super.read(buffer, offset, length);
  }
}
