package org.sgdiqc.data.sheet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.csv.CSVFormat;

/**
 * The rows of one sheet, as it is shown, in CSV and UTF-8. Each stands in the line of its number.
 */
public final class SheetBytes extends InputStream {
  private final Book book;
  private final SheetRows rows;
  private final Survey survey;
  private final List<String> notes;

  /** Merged cells and totals that are still to come, from the top down. */
  private final PriorityQueue<Patch> waiting =
      new PriorityQueue<>(Comparator.comparingInt(patch -> patch.range().top()));

  private final List<Patch> open = new ArrayList<>();
  private InputStream pending = InputStream.nullInputStream();
  private int line;
  private boolean ended;

  /** Cells that show one text, or none. */
  private record Patch(Range range, boolean merged, String text) {}

  SheetBytes(Book book, String sheet, List<String> notes) throws IOException, XMLStreamException {
    this.book = book;
    survey = new Survey(book, sheet);
    this.notes = Stream.concat(notes.stream(), survey.notes.stream()).toList();
    survey.merged.forEach(range -> waiting.add(new Patch(range, true, "")));
    survey.totals.forEach(range -> waiting.add(new Patch(range, false, "")));
    rows = new SheetRows(book, sheet);
  }

  /** What is left out, or read although it is not shown. */
  public List<String> notes() {
    return notes;
  }

  /**
   * A merged cell stands in its first column. Among the data it counts for each of its rows, and
   * above them for the last one, where the header is.
   */
  private void patch() {
    while (!waiting.isEmpty() && waiting.element().range().top() <= rows.number) {
      Patch next = waiting.remove();
      int left = next.range().left();
      boolean shown =
          next.merged() && next.range().top() == rows.number && left < rows.cells.size();
      open.add(new Patch(next.range(), next.merged(), shown ? rows.cells.get(left) : ""));
    }
    open.removeIf(patch -> patch.range().bottom() < rows.number);
    for (Patch patch : open) {
      Range range = patch.range();
      for (int j = range.left(); j <= Math.min(range.right(), rows.cells.size() - 1); j++) {
        rows.set(j, "");
      }
      if (!rows.isTotal
          && (range.bottom() >= survey.firstWithNumber || range.bottom() == rows.number)) {
        rows.set(range.left(), patch.text());
      }
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    try {
      while (pending.available() == 0 && !ended) {
        ended = !rows.advance();
        if (!ended) {
          patch();
          String gap = "\n".repeat(Math.max(0, Math.min(1 << 20, rows.number - line - 1)));
          line = rows.number;
          pending =
              new ByteArrayInputStream(
                  (gap + CSVFormat.DEFAULT.format(rows.cells.toArray()) + "\n")
                      .getBytes(StandardCharsets.UTF_8));
        }
      }
    } catch (XMLStreamException e) {
      throw Book.damaged(e);
    }
    return pending.read(bytes, offset, length);
  }

  @Override
  public void close() throws IOException {
    book.zip.close();
  }
}
