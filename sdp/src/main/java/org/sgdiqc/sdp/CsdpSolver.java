package org.sgdiqc.sdp;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;

/**
 * Runs B. Borchers' {@code csdp} program on SDPA files, one process and one private folder for each
 * program.
 */
public final class CsdpSolver extends PresolvingSolver {
  /**
   * CSDP's default. Its tolerances are relative to 1 + |objective|, so looser ones would hide small
   * margins.
   */
  private static final double TOLERANCE = 1e-8;

  /** By how much exit code 3 may miss the tolerances. */
  private static final double REDUCED_ACCURACY = 1000;

  /** All of them and in CSDP's order, since versions before 6.2 read them by position. */
  private static final String PARAMETERS =
      """
      axtol=TOLERANCE
      atytol=TOLERANCE
      objtol=TOLERANCE
      pinftol=1.0e8
      dinftol=1.0e8
      maxiter=100
      minstepfrac=0.90
      maxstepfrac=0.97
      minstepp=1.0e-8
      minstepd=1.0e-8
      usexzgap=1
      tweakgap=0
      affine=0
      printlevel=0
      perturbobj=1
      fastmode=0
      """;

  /** CSDP keeps its Schur complement dense. */
  private static final int MAX_BANDED = 10_000;

  private final String program;
  private final Duration timeLimit;

  /** Takes the program's path, or a name to find on the PATH, and the time for each run of it. */
  public CsdpSolver(String program, Duration timeLimit) {
    // The process starts in its own folder, where a relative path would mean something else.
    this.program = program.contains(File.separator) ? new File(program).getAbsolutePath() : program;
    this.timeLimit = timeLimit;
  }

  @Override
  protected Solution solveRegular(Sdp sdp, Accuracy accuracy) {
    return solve(
        Sdpa.format(sdp),
        Math.min(TOLERANCE, accuracy.absolute()),
        (file, tolerance) -> read(sdp, file, tolerance));
  }

  /**
   * Solves a program in SDPA format that may be past the limits of {@link Sdp}, with up to 10,000
   * variables and rows in a block. It is not presolved, and there is no dual.
   *
   * @throws IllegalArgumentException as {@link Sdpa#parse}
   */
  public Solution solveLarge(String sdpa) {
    return solve(new SdpaParser(sdpa).parse(false));
  }

  @Override
  public Solution solve(BandedSdp sdp, Accuracy accuracy, DoubleConsumer progress) {
    if (sdp.objective().length > MAX_BANDED) {
      throw new SolverException(
          "csdp takes a chain of at most "
              + MAX_BANDED
              + " unknowns, but this has "
              + sdp.objective().length
              + "; use the embedded solver");
    }
    return solve(sdp.tightened().sparse());
  }

  private Solution solve(SparseSdp whole) {
    // CSDP stops at a variable that no constraint holds.
    int[] used = whole.usedVariables();
    if (used.length == 0) {
      throw new IllegalArgumentException("no variable occurs in any constraint");
    }
    SparseSdp sdp = whole.restrictedTo(used);
    Solution solution =
        solve(
            sdp.text(),
            TOLERANCE,
            (file, tolerance) -> {
              try (BufferedReader lines =
                  Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
                double[] found = numbers(String.valueOf(lines.readLine()));
                double[] x = new double[whole.objective().length];
                for (int k = 0; k < used.length; k++) {
                  x[used[k]] = found[k];
                }
                double objective = Blocks.dot(whole.objective(), x);
                return new Solution.Optimal(
                    x, new double[0], objective, 2 * tolerance * (1 + Math.abs(objective)));
              }
            });
    if (solution instanceof Solution.Optimal && costs(whole) > costs(sdp)) {
      return new Solution.Unbounded();
    }
    return solution instanceof Solution.Unbounded
        ? new Solution.Failed(
            "csdp found an improving ray, so the program is unbounded or infeasible")
        : solution;
  }

  private static long costs(SparseSdp sdp) {
    return Arrays.stream(sdp.objective()).filter(cost -> cost != 0).count();
  }

  private interface PointReader {
    Solution read(Path file, double tolerance) throws IOException;
  }

  private Solution solve(String sdpa, double tolerance, PointReader point) {
    try (ScratchProcess scratch = new ScratchProcess()) {
      Files.writeString(scratch.file("problem.dat-s"), sdpa);
      Files.writeString(
          scratch.file("param.csdp"), PARAMETERS.replace("TOLERANCE", Double.toString(tolerance)));
      int code = run(scratch);
      Path solution = scratch.file("solution");
      // Any program can exit with 1 or 2; only one that also left a solution has given a verdict.
      if (code < 0 || code > 9 || !Files.exists(solution)) {
        throw new SolverException("csdp " + breakdown(code) + " (exit code " + code + ")");
      }
      // CSDP's primal problem is the dual of ours.
      return switch (code) {
        case 0 -> point.read(solution, tolerance);
        case 1 -> new Solution.Unbounded();
        case 2 -> new Solution.Infeasible();
        case 3 -> point.read(solution, REDUCED_ACCURACY * tolerance);
        case 4 -> new Solution.Failed("csdp reached its iteration limit");
        case 5, 6 -> new Solution.Failed("csdp is stuck at the edge of feasibility");
        case 7 -> new Solution.Failed("csdp made no progress");
        case 8 -> new Solution.Failed("csdp met a singular matrix");
        default -> new Solution.Failed("csdp met a number that is not finite");
      };
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw new SolverException("csdp wrote a solution that cannot be read: " + e.getMessage(), e);
    } catch (IOException e) {
      throw new SolverException("cannot use a temporary folder for csdp: " + e.getMessage(), e);
    }
  }

  private int run(ScratchProcess scratch) {
    try {
      return scratch
          .run(List.of(program, "problem.dat-s", "solution"), timeLimit)
          .orElseThrow(
              () ->
                  new SolverException(
                      "csdp was stopped at its time limit of " + timeLimit.toMillis() + " ms"));
    } catch (IOException e) {
      throw new SolverException(
          "cannot run '" + program + "': install CSDP (Debian: coinor-csdp) and put it on the PATH",
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SolverException("csdp was interrupted", e);
    }
  }

  private static String breakdown(int code) {
    return switch (code) {
      case 10 -> "was stopped by a signal";
      case 200 -> "rejected its command line";
      case 201, 202, 203, 204 -> "could not read or write its files";
      case 205 -> "ran out of memory";
      case 206 -> "had an internal error";
      default -> "crashed or left no solution";
    };
  }

  /** The first line is x; lines "2 block row column value" are the upper triangle of Z. */
  private static Solution read(Sdp sdp, Path file, double tolerance) throws IOException {
    int[] sizes = sdp.blockSizes();
    int[] starts = new int[sizes.length + 1];
    for (int b = 0; b < sizes.length; b++) {
      starts[b + 1] = starts[b] + sizes[b] * sizes[b];
    }
    double[] dual = new double[starts[sizes.length]];
    List<String> lines = Files.readAllLines(file, StandardCharsets.ISO_8859_1);
    double[] x = numbers(lines.get(0));
    Objects.checkIndex(sdp.variables() - 1, x.length);
    for (String line : lines.subList(1, lines.size())) {
      if (line.startsWith("2 ")) {
        double[] entry = numbers(line);
        int block = (int) entry[1] - 1;
        int i = (int) entry[2] - 1;
        int j = (int) entry[3] - 1;
        dual[starts[block] + i * sizes[block] + j] = entry[4];
        dual[starts[block] + j * sizes[block] + i] = entry[4];
      }
    }
    return assess(sdp, Arrays.copyOf(x, sdp.variables()), dual, tolerance);
  }

  private static double[] numbers(String line) {
    return Arrays.stream(line.strip().split("\\s+", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
