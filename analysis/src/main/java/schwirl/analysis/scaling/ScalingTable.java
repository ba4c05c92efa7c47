package schwirl.analysis.scaling;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.io.InputException;
import schwirl.io.file.Disk;
import schwirl.io.file.Json;
import schwirl.io.results.Csv;

/** The figures of a study's finished runs, as rows with the names that its files give them. */
public final class ScalingTable {
  private final Study study;
  private final List<ScalingPoint> sizes;
  private final List<Map<String, Object>> measured = new ArrayList<>();
  private final List<Map<String, Object>> predicted = new ArrayList<>();
  private final Map<String, Object> model = new LinkedHashMap<>();

  public ScalingTable(Study study) throws IOException, InputException {
    this.study = study;
    sizes = ScalingPoint.of(study);
    if (sizes.isEmpty()) {
      throw new InputException(
          study.folder() + " holds a study with no finished run yet. Run or submit it first.");
    }
    sizes.forEach(size -> measured.add(row(size)));
    ScalingModel forecaster = new ScalingModel(study, sizes);
    if (!study.prediction().workers().isEmpty()
        && Double.isFinite(forecaster.network().latency() + forecaster.network().bandwidth())) {
      List<ScalingModel.Forecast> forecasts = forecaster.forecasts();
      IntStream.range(0, sizes.size())
          .forEach(n -> measured.get(n).put("model_seconds", forecasts.get(n).seconds()));
      forecasts.stream()
          .skip(sizes.size())
          .forEach(
              forecast ->
                  predicted.add(
                      Json.object(
                          "kind",
                          "predicted",
                          "workers",
                          forecast.workers(),
                          "variant",
                          study.label(forecast.variant()),
                          "coupling",
                          forecast.coupling(),
                          "cells",
                          forecast.cells(),
                          "seconds",
                          forecast.seconds(),
                          "speedup",
                          forecast.speedup(),
                          "efficiency",
                          forecast.speedup() / forecast.workers(),
                          "imbalance",
                          forecast.imbalance())));
      model.putAll(
          Json.object(
              "latency",
              forecaster.network().latency(),
              "bandwidth",
              forecaster.network().bandwidth(),
              "cell_cost",
              forecaster.cellCost(sizes.getFirst().variant(), Integer.MAX_VALUE)));
    }
  }

  /** The smallest size of the same variant, which the others are measured against. */
  private ScalingPoint base(ScalingPoint size) {
    return sizes.stream()
        .filter(other -> other.variant() == size.variant())
        .findFirst()
        .orElseThrow();
  }

  private Map<String, Object> row(ScalingPoint size) {
    ScalingPoint base = base(size);
    double growth = (double) size.workers() / base.workers();
    DoubleUnaryOperator speedup = seconds -> (study.weak() ? growth : 1) * base.seconds() / seconds;
    DoubleUnaryOperator serial =
        seconds ->
            growth > 1
                ? (1 / speedup.applyAsDouble(seconds) - 1 / growth) / (1 - 1 / growth)
                : Double.NaN;
    Map<String, Object> row = Json.object("workers", size.workers());
    putSpread(row, "seconds", seconds -> seconds, size);
    putSpread(row, "speedup", speedup, size);
    putSpread(row, "efficiency", seconds -> speedup.applyAsDouble(seconds) / growth, size);
    putSpread(row, "serial_fraction", serial, size);
    row.putAll(
        Json.object(
            "compute",
            size.compute(),
            "waiting",
            size.waiting(),
            "output",
            size.median("seconds.output"),
            "ranks",
            study.ranksAt(size.workers()),
            "threads",
            study.threadsAt(size.workers())));
    Stream.of("cells", "subdomains", "steps")
        .forEach(key -> row.put(key, Math.round(size.median(key))));
    row.putAll(
        Json.object(
            "repeats",
            size.studyRuns().size(),
            "oversubscribed",
            size.oversubscribed(),
            "same_bits",
            hasSameBits(size),
            "variant",
            study.label(size.variant()),
            "model_seconds",
            Double.NaN));
    return row;
  }

  private static void putSpread(
      Map<String, Object> row, String name, DoubleUnaryOperator figure, ScalingPoint size) {
    double one = figure.applyAsDouble(size.fastest());
    double other = figure.applyAsDouble(size.slowest());
    row.putAll(
        Json.object(
            name,
            figure.applyAsDouble(size.seconds()),
            name + "_min",
            Math.min(one, other),
            name + "_max",
            Math.max(one, other)));
  }

  /** A weak study's sizes have other meshes, so there only a size's repeats must agree. */
  private boolean hasSameBits(ScalingPoint size) {
    return size.states().size() == 1
        && (study.weak() || size.states().getFirst().equals(base(size).states().getFirst()));
  }

  public boolean sameBits() {
    return sizes.stream().allMatch(this::hasSameBits);
  }

  /** The runs that have not been done. */
  public int missing() {
    return study.studyRuns().size()
        - sizes.stream().mapToInt(size -> size.studyRuns().size()).sum();
  }

  public boolean lacksNetwork() {
    return predicted.isEmpty() && !study.prediction().workers().isEmpty();
  }

  Study study() {
    return study;
  }

  List<Map<String, Object>> measured() {
    return measured;
  }

  List<Map<String, Object>> predicted() {
    return predicted;
  }

  Map<String, Object> model() {
    return model;
  }

  /**
   * Writes the tables. Predictions have a file of their own, so that none is taken for a
   * measurement.
   */
  public void write() throws IOException {
    Path folder = study.folder();
    Disk.replace(folder.resolve("scaling.csv"), Csv.table(measured).getBytes(UTF_8));
    Files.deleteIfExists(folder.resolve("predicted.csv"));
    if (!predicted.isEmpty()) {
      Disk.replace(folder.resolve("predicted.csv"), Csv.table(predicted).getBytes(UTF_8));
    }
    Json.write(
        folder.resolve("scaling.json"),
        Json.object(
            "version",
            1,
            "mode",
            study.mode(),
            "weak",
            study.weak(),
            "same_bits",
            sameBits(),
            "missing_runs",
            missing(),
            "measured",
            measured,
            "predicted",
            predicted,
            "model",
            model));
  }
}
