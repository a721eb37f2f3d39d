package org.sgdiqc.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.sgdiqc.core.io.FileSet;
import org.sgdiqc.question.Answer;
import org.sgdiqc.report.plot.Figure;
import org.sgdiqc.testing.Ask;

/** An answer as the user gets it. */
record Shown(Answer answer, String text, String json) {
  static Shown of(String line, Object... more) {
    Answer answer = Ask.answer(line, more);
    return new Shown(answer, AnswerText.of(answer, true), Fields.of(answer).toString());
  }

  /** The text on one line. */
  String words() {
    return text.replaceAll("\\s+", " ");
  }

  /** The first group of the first match in the text. */
  String found(String pattern) {
    return Pattern.compile(pattern)
        .matcher(words())
        .results()
        .findFirst()
        .orElseThrow(() -> new AssertionError(text))
        .group(1);
  }

  static List<CSVRecord> rows(String csv) throws IOException {
    return CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(csv)).getRecords();
  }

  /** Saves a figure, and returns the rows of its data. */
  static List<CSVRecord> saved(Figure figure, Path folder) throws IOException {
    figure.addTo(new FileSet(), folder, new PrintWriter(Writer.nullWriter())).write();
    return rows(Files.readString(folder.resolve(figure.name() + ".csv")));
  }
}
