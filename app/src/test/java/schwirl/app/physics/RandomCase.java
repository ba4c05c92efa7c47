package schwirl.app.physics;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import schwirl.decomposition.stepping.CouplingScheme;
import schwirl.solver.flux.FluxScheme;
import schwirl.solver.grid.Side;
import schwirl.solver.reconstruction.Limiter;

/** A random case: blocks that touch, solids and plates, graded cells, and any scheme. */
final class RandomCase {
  private final Random random;
  private final int dimension;
  private final boolean closed;
  private final StringBuilder text = new StringBuilder();

  /** With {@code closed}, nothing enters or leaves and no wall does work. */
  static String of(long seed, int dimension, boolean closed) {
    return new RandomCase(new Random(seed), dimension, closed, true).text.toString();
  }

  /** The same with grids that do not match, and up to two blocks laid over the others. */
  static String unmatched(long seed, int dimension, boolean closed) {
    return new RandomCase(new Random(seed), dimension, closed, false).text.toString();
  }

  /** Overrides that choose waveform coupling with any of its settings. */
  static List<String> waveform(Random random) {
    return List.of(
        "decomposition.coupling=waveform",
        "decomposition.overlap=" + random.nextInt(2, 6),
        "decomposition.window=" + List.of("auto", "auto", "1", "4").get(random.nextInt(4)),
        "decomposition.ordering=" + List.of("parallel", "red-black").get(random.nextInt(2)),
        "decomposition.local_steps="
            + List.of("off", "window", "iteration").get(random.nextInt(3)));
  }

  /** Overrides that choose implicit steps with any coupling, solver and transmission. */
  static List<String> implicit(Random random) {
    List<String> overrides = new ArrayList<>(waveform(random));
    String transmission =
        List.of("dirichlet", "dirichlet", "dirichlet-robin", "robin").get(random.nextInt(4));
    overrides.addAll(
        List.of(
            "time.integrator=bdf2",
            "time.cfl=" + random.nextInt(1, 5),
            "scheme.low_mach=" + random.nextBoolean(),
            "decomposition.coupling="
                + CouplingScheme.values()[random.nextInt(CouplingScheme.values().length)].key(),
            "decomposition.transmission=" + transmission,
            "implicit.linear_solver="
                + List.of("fgmres", "fgmres", "lu-sgs", "gauss-seidel").get(random.nextInt(4))));
    if (transmission.equals("robin")) {
      overrides.add("decomposition.overlap=" + random.nextInt(4, 6));
    }
    return overrides;
  }

  private RandomCase(Random random, int dimension, boolean closed, boolean matching) {
    this.random = random;
    this.dimension = dimension;
    this.closed = closed;
    text.append(
        "[gas]\nviscosity = %s\n"
            .formatted(
                pick(
                    "0",
                    "0.05",
                    "{ law = 'sutherland', reference = 0.05, temperature = 1, constant = 0.4 }")));
    blocks(matching);
    for (int over = matching ? 0 : random.nextInt(3); over > 0; over--) {
      overlay(over);
    }
    for (int solid = random.nextInt(4); solid > 0; solid--) {
      int thin = random.nextInt(2 * dimension);
      text.append("[[solid]]\nsurface = %s\n".formatted(wall(-1)));
      for (int axis = 0; axis < dimension; axis++) {
        int from = random.nextInt(axis == thin ? 1 : 0, 4);
        text.append(
            "%s = [%d, %d]\n".formatted(Side.axisName(axis), from, axis == thin ? from : from + 1));
      }
    }
    if (!closed && random.nextInt(3) == 0) {
      text.append(
          "[source]\nacceleration = %s\nenergy = %s\n[[sponge]]\nstrength = %s\n%s\n"
              .formatted(velocity(-1), wave(0), wave(1), state("\n")));
    }
    text.append("[initial]\n").append(state("\n")).append("\n[boundary]\n");
    for (int axis = 0; axis < dimension; axis++) {
      boolean periodic = random.nextInt(3) == 0;
      for (String end : List.of("min", "max")) {
        text.append(
            "%s_%s = %s\n"
                .formatted(Side.axisName(axis), end, periodic ? "'periodic'" : condition(axis)));
      }
    }
    text.append(
        "[scheme]\nflux = '%s'\nreconstruction = '%s'\nlimiter = '%s'\n[time]\nend = 9\nmax_steps = 6\nintegrator = '%s'\n"
            .formatted(
                pick(FluxScheme.values()).key(),
                pick("muscl", "muscl", "weno5", "weno5", "first-order"),
                pick(Limiter.values()).key(),
                pick("rk2", "euler", "rk3", "rk4")));
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Each axis runs from 0 to 4 in unit segments, and the whole may be two blocks. */
  private void blocks(boolean matching) {
    List<List<String>> shared = axes();
    int split = random.nextInt(dimension);
    int at = random.nextInt(1, 5);
    for (int block = 0; block < (at < 4 ? 2 : 1); block++) {
      List<List<String>> axes = matching ? shared : axes();
      text.append("[[block]]\n");
      for (int axis = 0; axis < dimension; axis++) {
        text.append(
            "%s = %s\n"
                .formatted(
                    Side.axisName(axis),
                    axis != split
                        ? axes.get(axis)
                        : block == 0
                            ? axes.get(axis).subList(0, at)
                            : axes.get(axis).subList(at, 4)));
      }
    }
  }

  private List<List<String>> axes() {
    return IntStream.range(0, dimension)
        .mapToObj(
            _ ->
                IntStream.range(0, 4)
                    .mapToObj(
                        from ->
                            "{ range = [%d, %d], cells = %d, grading = %s }"
                                .formatted(
                                    from,
                                    from + 1,
                                    random.nextInt(1, 7 - dimension),
                                    pick("1", "1", "1.5")))
                    .toList())
        .toList();
  }

  /** A block over at most {@code units} unit segments along each axis. */
  private void overlay(int units) {
    text.append("[[block]]\n");
    List<List<String>> axes = axes();
    for (int axis = 0; axis < dimension; axis++) {
      int from = random.nextInt(4);
      text.append(
          "%s = %s\n"
              .formatted(
                  Side.axisName(axis), axes.get(axis).subList(from, Math.min(4, from + units))));
    }
  }

  private String wave(double mean) {
    return "'%s + 0.2 * sin(%s * x + %s * y + %s * z + t)'"
        .formatted(mean, random.nextDouble(3), random.nextDouble(3), random.nextDouble(3));
  }

  private String velocity(int still) {
    return IntStream.range(0, dimension)
        .mapToObj(axis -> axis == still ? "0" : wave(0.1))
        .toList()
        .toString();
  }

  private String state(String separator) {
    return String.join(
        separator, "density = " + wave(1), "velocity = " + velocity(-1), "pressure = " + wave(1));
  }

  private String wall(int axis) {
    return closed
        ? pick("'wall'", "'slip'")
        : pick(
            "'wall'",
            "'slip'",
            "{ type = 'wall', velocity = %s, %s = %s }"
                .formatted(velocity(axis), pick("temperature", "heat_flux"), wave(1)));
  }

  private String condition(int axis) {
    return closed
        ? wall(axis)
        : pick(
            wall(axis),
            wall(axis),
            "'transmissive'",
            "{ type = 'total-inflow', total_pressure = %s, total_temperature = 1 }"
                .formatted(wave(1.1)),
            "{ type = 'outflow', pressure = %s, relaxation = %s }"
                .formatted(wave(1), pick("0.25", "2", "'hold'")),
            pick(
                "{ type = 'velocity-inflow', velocity = %s, temperature = 1 }"
                    .formatted(velocity(-1)),
                "{ type = 'mass-flow-inflow', mass_flux = %s, total_temperature = 1 }"
                    .formatted(wave(0.1))),
            "{ type = '%s', %s }".formatted(pick("inflow", "farfield"), state(", ")));
  }
}
