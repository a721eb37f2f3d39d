package org.sgdiqc.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.iqc.Families;

class CertificateFileTest {
  /** Written by the first release. They must open unchanged in every later one. */
  private static String stored(String claim) throws IOException {
    return Files.readString(Path.of("src/test/resources/format-1", claim + ".json"));
  }

  private static Certificate parse(String text) {
    return CertificateFile.parse(text, Families.installed());
  }

  @ParameterizedTest
  @ValueSource(strings = {"rate", "variance"})
  void storedCertificatesVerifyAndAreWrittenBackUnchanged(String claim) throws IOException {
    Certificate certificate = parse(stored(claim));
    assertThat(certificate.failure()).isEmpty();
    assertThat(CertificateFile.format(certificate)).isEqualTo(stored(claim));
  }

  /** Those of format 2 were written by the second release. */
  @ParameterizedTest
  @CsvSource({
    "2, rate",
    "2, variance",
    "2, loss-floor",
    "2, error",
    "2, long-taps",
    "2, spiral",
    "2, quadratic",
    "3, variance",
    "3, reduced-rate",
    "3, reduced-error",
    "3, reduced-quadratic"
  })
  void storedProofsVerifyAndAreWrittenBackUnchanged(int format, String claim) throws IOException {
    Path file = Path.of("src/test/resources/format-" + format, claim + ".json");
    Proof proof = CertificateFile.readProof(file, Families.installed());
    assertThat(proof.failure()).isEmpty();
    assertThat(CertificateFile.format(proof))
        .isEqualTo(Files.readString(file))
        .contains("\"format\" : " + format);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rate", "variance"})
  void certificatesFromAnotherImplementationVerify(String claim) {
    Path file =
        Path.of(
            System.getProperty("project.root"), "../shared/reference", claim + "-certificate.json");
    assumeTrue(Files.exists(file), "the reference certificates are not beside the project");
    assertThat(CertificateFile.read(file, Families.installed()).failure()).isEmpty();
  }

  private static String altered(String claim, String pattern, String replacement)
      throws IOException {
    String text =
        stored(claim).replaceFirst(pattern.replace('\'', '"'), replacement.replace('\'', '"'));
    assertThat(text).isNotEqualTo(stored(claim));
    return text;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "rate | 'rate' : '.*' | 'rate' : '0.9' | dissipation",
        "rate | 'rate' : '.*' | 'rate' : '1.5' | 0 < rate < 1",
        "rate | 'rate' : '.*' | 'rate' : '0' | 0 < rate < 1",
        "rate | 'l' : '1' | 'l' : '2' | dissipation",
        "rate | 'effectiveBatch' : '.*' | 'effectiveBatch' : '1' | noise LMI",
        "rate | (parameters.*?)'-| $1' | lambda_1 <= 0",
        "rate | (parameters'[^']*)'[^']*' | $1'0' | sum_j",
        "rate | ('A'[^']*)'1' | $1'0.999' | no integrator",
        "rate | ('P'.*?, )'[^']*' | $1'1' | symmetry",
        "rate | 'P' : .* | 'P' : [['1']], | size of P",
        "rate | ('P'[^']*)' | $1'- | P > 0",
        "variance | 'variance' : '.*' | 'variance' : '1' | variance >= mu",
        "variance | 'mu' : '.*' | 'mu' : '1' | noise LMI"
      })
  void namesTheConditionThatFails(
      String claim, String pattern, String replacement, String condition) throws IOException {
    assertThat(parse(altered(claim, pattern, replacement)).failure().orElseThrow())
        .contains(condition);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'l' : '1' | 'l' : '1e999999999' | exponent",
        "'l' : '1' | 'l' : 1e999999999 | exponent",
        "'l' : '1' | 'l' : null | finite number",
        "'l' : '1', | `` | 'l' is missing",
        "'l' : '1' | 'l' : '1', 'l' : '1' | Duplicate",
        "'format' : 1 | 'format' : 4 | format 4 is for a recipe",
        "'format' : 1 | 'format' : 5 | formats 1 to 4, not '5'",
        "componentwise | magic | --plugin",
        "'effectiveBatch' : '.*' | 'effectiveBatch' : '0' | at least 1",
        "'P' : .* | 'P' : [['1', '2']], | square"
      })
  void refusesAMalformedField(String pattern, String replacement, String message)
      throws IOException {
    String text = altered("rate", pattern, replacement);
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesEveryTruncation() throws IOException {
    String text = stored("rate").strip();
    IntStream.range(0, text.length())
        .forEach(
            end ->
                assertThatThrownBy(() -> parse(text.substring(0, end)))
                    .isInstanceOf(InvalidInputException.class));
  }

  @Test
  void refusesWhatWouldTakeTooLong() throws IOException {
    assertThatThrownBy(() -> parse("[".repeat(100_000))).hasMessageContaining("deeply nested");
    Random random = new Random(1);
    String row =
        Stream.generate(() -> "'1/" + new BigInteger(1200, random) + "'")
            .limit(20)
            .toList()
            .toString();
    String text = altered("rate", "'P' : .*", "'P' : " + Collections.nCopies(20, row) + ",");
    assertThatThrownBy(() -> parse(text)).hasMessageContaining("common denominator");
  }
}
