package org.sgdiqc.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.sgdiqc.console.Launcher;

/**
 * Runs the usual commands once, so that the launcher can store the classes that they load. Drawing
 * is left out, since each stored class slows every start.
 */
final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] unused) throws IOException {
    Path folder = Files.createTempDirectory("sgd-iqc-");
    Path proof = folder.resolve("proof.json");
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    for (String line :
        List.of(
            "analyze --kappa 100 --batch 25 --method nagd --certificate",
            "verify",
            "analyze --kappa 10 --batch 1 --rows 9 --recipe loopless-svrg --certificate",
            "analyze --m 0.1 --l 10 --batch 1 --lr 0.05 --momentum 0.9 --json --witness",
            "synthesize --kappa 100 --mean-l 0.5 --batch 5 --export numpy --export-file",
            "tune --kappa 10 --batch 5 --steps 9 --distance 1 --form sgd --certificate",
            "tune --kappa 10 --batch 5 --rate 0.9 --certificate")) {
      String[] args =
          Stream.concat(Stream.of(line.split(" ", -1)), Stream.of(proof.toString()))
              .toArray(String[]::new);
      Launcher.run(Main.commandLine(args), nowhere, nowhere, args);
    }
    Files.deleteIfExists(proof);
    Files.delete(folder);
    Main.main(new String[] {"--version"});
  }
}
