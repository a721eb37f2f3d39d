package org.sgdiqc.data.table;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.sgdiqc.data.sheet.Book;
import org.sgdiqc.data.sheet.SheetBytes;

/** Streams a sheet of an .xlsx workbook as CSV, so that it is understood as any other table is. */
final class Workbook {
  private static final long MAX_UNPACKED = 1_000_000_000;

  private Workbook() {}

  /** Marks the text of a sheet, whose numbers say nothing of the decimal mark in its words. */
  static final class Text extends BufferedReader {
    final List<String> notes;

    Text(Bytes in) {
      super(new InputStreamReader(in, StandardCharsets.UTF_8));
      notes = in.notes;
    }
  }

  /** Marks the bytes of a sheet. */
  static final class Bytes extends BufferedInputStream {
    final List<String> notes;

    Bytes(SheetBytes in) {
      super(in);
      notes = in.notes();
    }
  }

  /** Takes over the archive. */
  static InputStream open(Source source, ZipFile zip) throws IOException {
    requireSize(zip);
    return new Bytes(
        Book.open(
            zip, source.sheet().isPresent(), names -> Archive.chosen(source, "sheet", names)));
  }

  /** An archive may lie about its sizes, so they are counted too. Only sheets are streamed. */
  private static void requireSize(ZipFile zip) throws IOException {
    requireUnpacked(zip.stream().mapToLong(ZipEntry::getSize).sum());
    for (ZipEntry entry : Collections.list(zip.entries())) {
      if (entry.getName().matches("xl/[^/]*\\.xml")) {
        Capacity.requireBytes(3.0 * entry.getSize());
      }
      try (InputStream in = zip.getInputStream(entry)) {
        in.skipNBytes(entry.getSize());
        if (in.read() >= 0) {
          throw new IOException("the workbook is damaged: it unpacks to more than it says");
        }
      }
    }
  }

  private static void requireUnpacked(long bytes) throws IOException {
    if (bytes > MAX_UNPACKED) {
      throw new IOException(
          "it unpacks to more than the limit of " + MAX_UNPACKED + " bytes for a workbook");
    }
  }
}
