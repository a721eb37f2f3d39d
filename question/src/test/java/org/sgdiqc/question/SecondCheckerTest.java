package org.sgdiqc.question;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sgdiqc.analysis.CertificateFile;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.iqc.Families;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

/** examples/check_certificate.py and {@code verify} must give the same verdict on every file. */
class SecondCheckerTest {
  private static final Pattern NUMBER = Pattern.compile("\"-?\\d[-\\d./e]*\"");
  private static final List<String> FACTORS =
      List.of("0", "-1", "0.5", "0.999", "0.9999999", "1.0000001", "1.001", "2");

  private static final List<String> QUESTIONS =
      List.of(
          "synthesize --kappa 1e8 --batch 5",
          "analyze --kappa 10 --batch 2 --estimator svrg --refresh 0.1 --alpha 0.2 --tolerance 0.1",
          "analyze --m 0 --l 2 --mean-m 0.1 --mean-l 1 --batch 2 --estimator svrg --rows 20 --prox"
              + " --method anchored --long-step 1 --short-step 0.3 --drift 0.1 --lead 0.2 --pull"
              + " 0.3 --steps 99 --distance 2",
          "analyze --m 0 --l 2 --mean-m 0.1 --mean-l 1 --batch 2 --estimator saga --samples 7"
              + " --prox --lr 0.1 --momentum 0.3 --tolerance 0.1",
          "analyze --m 0 --l 2 --mean-m 0.1 --mean-l 1 --batch 2 --estimator saga --samples 7 --lr"
              + " 0.9 --momentum 0.3 -> witness",
          "analyze --kappa 10 --batch 1 --estimator saga --samples 5 --lr 0.7 -> witness",
          "analyze --kappa 10 --batch 1 --estimator svrg --rows 5 --lr 0.9 --momentum 0.2 ->"
              + " witness",
          "analyze --kappa 10 --batch 1 --estimator svrg --rows 5 --lr 0.1 --prox --order 0",
          "analyze --m 0 --l 1 --mean-m 0.5 --mean-l 0.5 --batch 1 --estimator svrg --rows 5 --lr"
              + " 0.1",
          "analyze --m 0 --l 1 --batch 2 --lr 0.3 --gradient-noise 1 -> loss",
          "synthesize --kappa 100 --batch full --prox",
          "analyze --kappa 10 --batch full --gradient-noise 2 --lr 0.4 --momentum 0.5 -> variance",
          "analyze --kappa 10 --batch 4 --noise 3 --gradient-noise 2 --lr 0.3 --steps 50 --distance"
              + " 1",
          "analyze --kappa 10 --batch full --method hb --tight -> witness",
          "analyze --kappa 10 --batch full --method hb --tight",
          "analyze --kappa 10 --batch 40 --method hb --tight",
          "analyze --kappa 25 --batch 3000 --method hb -> witness",
          "analyze --kappa 100 --batch 1 --method tm -> witness",
          "analyze --m 0 --l 1 --mean-m 0.01 --mean-l 0.1 --batch 2 --samples 7 --lr 1 --momentum"
              + " 0.9 -> witness",
          "analyze --m 0 --l 1 --mean-m 0.01 --mean-l 0.1 --batch 4 --lr 0.6 --momentum 0.9"
              + " --tolerance 0.1",
          "analyze --m 0 --l 10 --mean-l 1 --batch 32 --lr 0.05 --momentum 0.9 -> loss",
          "analyze --m 0 --l 1 --batch 2 --lr 0.3 --steps 100 --distance 10",
          "analyze --m 0.1 --l 9 --mean-l 2 --batch 8 --lr 0.05 --steps 500 --distance 3"
              + " --tolerance 0.1",
          "analyze --kappa 10 --batch 3 --lr 0.1 --steps 1e9 --distance 3 --measure distance",
          "synthesize --m 2 --l 70 --batch 4 --samples 9 --iqc zames-falb --order 3"
              + " -> variance",
          "synthesize --kappa 100 --batch full --order 0 -> variance",
          "analyze --kappa 100 --batch 25 --method nagd --tolerance 0.1",
          "analyze --kappa 10 --batch full --lr 0.5 --momentum 0.5 --tolerance 0.1 --order 2");

  @TempDir Path folder;

  @Test
  void bothAcceptOurProofsAndAgreeOnForgeries() throws Exception {
    Random random = new Random(10);
    List<Path> files = new ArrayList<>();
    for (int k = 0; k < QUESTIONS.size(); k += Program.cases(3, 1)) {
      String question = QUESTIONS.get(k);
      Path proof =
          Files.writeString(
              folder.resolve(files.size() + ".json"), CertificateFile.format(Ask.proof(question)));
      assertThat(verdict(proof)).isZero();
      files.add(proof);
      for (int i = 0; i < Program.cases(2, 40); i++) {
        files.add(
            Files.writeString(
                folder.resolve(files.size() + ".json"), forged(Files.readString(proof), random)));
      }
    }
    assertThat(agreedCodes(files)).contains(0, 1, 2);
  }

  @Test
  void bothRejectTheKnownForgeries() throws Exception {
    List<Path> files =
        Stream.of(
                "no-integrator",
                "C-too-long",
                "duplicate-rate",
                "unknown-claim",
                "zero-states",
                "flat")
            .map(name -> Program.input("cert-" + name + ".json"))
            .toList();
    assertThat(agreedCodes(files)).containsExactly(1, 2, 2, 2, 2, 1);
  }

  private List<Integer> agreedCodes(List<Path> files) throws Exception {
    Object[] command =
        Stream.concat(
                Stream.of(
                    Program.python("fractions"),
                    Program.ROOT.resolve("examples/check_certificate.py")),
                files.stream())
            .toArray();
    Program python = Program.run(folder, Map.of(), command);
    List<String> verdicts = python.out().lines().toList();
    assertThat(verdicts).as(python.err()).hasSameSizeAs(files);
    List<Integer> codes = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      int ours = verdict(files.get(i));
      assertThat(verdicts.get(i))
          .as(ours + Files.readString(files.get(i)))
          .startsWith(
              List.of("valid: ", "rejected: this condition", "rejected: malformed").get(ours));
      codes.add(ours);
    }
    return codes;
  }

  /** The exit code that verify gives. */
  private static int verdict(Path file) {
    try {
      return CertificateFile.readProof(file, Families.with(List.of())).failure().isEmpty() ? 0 : 1;
    } catch (InvalidInputException malformed) {
      return 2;
    }
  }

  /** Scales, drops or repeats a number, or renames a field. */
  private static String forged(String proof, Random random) {
    List<MatchResult> numbers = NUMBER.matcher(proof).results().toList();
    // The fields at both ends state the claim, so they get half of the attention.
    int index =
        random.nextBoolean()
            ? random.nextInt(numbers.size())
            : Math.floorMod(random.nextInt(-8, 14), numbers.size());
    String old = numbers.get(index).group();
    String scaled =
        '"'
            + Numbers.format(
                Numbers.parse("", old.replace("\"", ""))
                    .multiply(Numbers.parse("", FACTORS.get(random.nextInt(FACTORS.size())))))
            + '"';
    return switch (random.nextInt(12)) {
      case 0 -> proof.replace(old, scaled);
      case 1 -> proof.replaceFirst(Pattern.quote(old), old + ", " + old);
      case 2 ->
          proof.replace(
              List.of("\"m\"", "\"B\"", "componentwise", "\"format\" : ").get(random.nextInt(4)),
              List.of("\"M\"", "\"C\"", "zames-falb", "\"format\" : 1").get(random.nextInt(4)));
      default ->
          proof.substring(0, numbers.get(index).start())
              + scaled
              + proof.substring(numbers.get(index).end());
    };
  }
}
