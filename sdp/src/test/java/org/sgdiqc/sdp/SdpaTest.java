package org.sgdiqc.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SdpaTest {
  private static final String CLEAN =
      "2\n2\n2 -2\n1 4\n0 1 1 2 -1\n1 1 1 1 1\n2 1 2 2 1\n0 2 1 1 0.1\n2 2 1 1 1\n1 2 2 2 1\n";

  @Test
  void readsTheFormatAsFoundInTheWild() {
    String wild =
        """
        "a title
        * a comment

          2 = mDIM
          2 nBLOCK
          (2, -2) = bLOCKsTRUCT
        {+1.0,
         4.0D+00}
        0,1,2,1,-1
        0 1 1 2 -1
        1\t1 1 1 1e0 * a remark
        2 1 2 2 1.
        0 2 1 1 .1
        2 2 1 1 1
        1 2 2 2 1\
        """;
    assertThat(Sdpa.format(Sdpa.parse(wild.replace("\n", "\r\n"))))
        .isEqualTo(Sdpa.format(Sdpa.parse(CLEAN)));
  }

  @Test
  void negatesTheConstantAndRoundTrips() {
    Sdp sdp = Sdpa.parse(CLEAN);
    assertThat(sdp.matrix(0)).containsExactly(0, 1, 1, 0, -0.1, 0);
    assertThat(Sdpa.parse(Sdpa.format(sdp))).usingRecursiveComparison().isEqualTo(sdp);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1|1|2|1|1 1 3 1 1; line 5: the row",
        "1|1|-2|1|1 1 1 2 1; diagonal",
        "1|1|2; ends before the objective",
        "2000000000|1|2; from 0 to 1000",
        "900|1|300; limit",
        "1|1|1|nan; 'nan'",
        "1|1|1|1|1 1 1 1 1|1 1 1 1 2; given before",
        "1|1|1|1|1 1 1 1 0,5; decimal point"
      })
  void namesWhatIsWrong(String text, String message) {
    assertThatThrownBy(() -> Sdpa.parse(text.replace('|', '\n')))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  @Property(tries = 3000, seed = "1")
  void aMutatedFileIsSolvedOrRefused(@ForAll long seed) {
    Random random = new Random(seed);
    String[] pieces = {
      "", "-", "0", "9", "99999999999", "e308", "e-308", "\n", " ", "{", ",", "x", "\0", "."
    };
    StringBuilder text = new StringBuilder(CLEAN);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(2), pieces[random.nextInt(pieces.length)]);
    }
    Sdp sdp;
    try {
      sdp = Sdpa.parse(text.toString());
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal)
          .isExactlyInstanceOf(IllegalArgumentException.class)
          .message()
          .containsPattern("line \\d+: |block|limit");
      return;
    }
    assertThat(new EmbeddedSolver().solve(sdp).status())
        .isIn("optimal", "infeasible", "unbounded", "failed");
  }
}
