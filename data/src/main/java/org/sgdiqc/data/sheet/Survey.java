package org.sgdiqc.data.sheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;

/** What must be known of a whole sheet before its first row is handed on. */
final class Survey {
  final List<Range> merged = new ArrayList<>();

  /** The cells that sum up a table, and so are no data. */
  final List<Range> totals = new ArrayList<>();

  final List<String> notes = new ArrayList<>();
  final int firstWithNumber;

  Survey(Book book, String sheet) throws IOException, XMLStreamException {
    try (SheetRows rows = new SheetRows(book, sheet)) {
      boolean hidden = rows.hasHiddenColumns;
      boolean uncomputed = false;
      while (rows.advance()) {
        hidden |= rows.hidden && !rows.cells.isEmpty();
        uncomputed |= !rows.isTotal && rows.cells.contains(SheetRows.UNCOMPUTED);
        if (rows.isTotal) {
          totals.add(new Range(rows.number, 0, rows.number, rows.cells.size() - 1));
        }
      }
      firstWithNumber = rows.firstWithNumber;
      while (rows.part.find("mergeCell")) {
        merged.add(Range.of(rows.part.attribute("ref")));
      }
      if (hidden) {
        notes.add(
            "the sheet has hidden or filtered rows or columns, which are read like the others");
      }
      if (uncomputed) {
        notes.add(
            "some formulas were saved without their values, and count as missing; open the workbook"
                + " in a spreadsheet program, and save it again");
      }
    }
    addTables(book.zip, sheet);
    if (!totals.isEmpty()) {
      notes.add(
          "left out the totals in row "
              + totals.stream()
                  .map(Range::top)
                  .distinct()
                  .sorted()
                  .limit(5)
                  .map(String::valueOf)
                  .collect(Collectors.joining(", "))
              + (totals.stream().map(Range::top).distinct().count() > 5 ? " and more" : ""));
    }
  }

  private void addTables(ZipFile zip, String sheet) throws IOException, XMLStreamException {
    for (Part.Link link : Part.links(zip, sheet).values()) {
      if (link.type().equals("table")) {
        try (Part table = new Part(zip, link.target())) {
          int count = table.find("table") ? table.number("totalsRowCount", 0) : 0;
          if (count > 0) {
            Range all = Range.of(table.attribute("ref"));
            totals.add(new Range(all.bottom() - count + 1, all.left(), all.bottom(), all.right()));
          }
        }
      }
    }
  }
}
