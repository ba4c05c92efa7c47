package schwirl.app.launch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.Outcome;
import schwirl.app.Program;
import schwirl.app.Runs;

/** MPJ Express across two hosts, with its real daemons. */
@Tag("long")
class ClusterIT {
  @TempDir Path folder;

  private Path wake() {
    return Runs.write(
        folder.resolve("wake.toml"),
        Runs.WAKE.replace("[output]", "[output]\ncheckpoint_every = 0.5"));
  }

  private Path run() {
    return folder.resolve("runs/wake");
  }

  private int snapshots() {
    return Files.exists(run().resolve("fields.xdmf")) ? Runs.snapshotTimes(run()).size() : 0;
  }

  private void awaitProgress(Program job) {
    int before = snapshots();
    job.until("snapshots", () -> snapshots() > before + 2);
  }

  /** A time on the cadence of the output that the run has not reached. */
  private String laterEnd() {
    return "time.end=" + (snapshots() / 2 + 2);
  }

  private void assertSameAsUnbroken(String end) {
    InProcess.run("run", wake(), "--out", folder.resolve("unbroken"), "--set", end).exits(0);
    Runs.assertSame(run(), folder.resolve("unbroken"));
  }

  @ParameterizedTest
  @CsvSource({"niodev,3,2", "hybdev,4,2"})
  void aJobSurvivesAKilledRankAndACutLink(String device, int ranks, int firstOnTwo) {
    try (TwoHosts hosts = new TwoHosts(folder)) {
      hosts.boot();
      List<Object> mpjrun = List.of(hosts.bin().resolve("mpjrun"), "-np", ranks, "-dev", device);
      LaunchersIT.assertContractHolds(hosts.run("one", mpjrun, LaunchersIT.contract()), ranks);
      List<Object> schwirl = List.of(mpjrun, Program.QUICK, Program.VECTORS, "-jar", Program.JAR);

      try (Program job =
          hosts.start(
              "one", schwirl, "run", wake(), "--set", "time.end=1e5", "--rank-timeout", "4s")) {
        awaitProgress(job);
        List<ProcessHandle> all = hosts.ranks();
        hosts.ranksOn("two").forEach(ProcessHandle::destroyForcibly);
        assertThat(job.finish().out()).contains("Lost rank " + firstOnTwo);
        Program.awaitGone(all);
        assertThat(Runs.summary(run()).get("status").asText()).isEqualTo("failed");
      }
      try (Program job = hosts.start("one", schwirl, "restart", run(), "--rank-timeout", "4s")) {
        awaitProgress(job);
        List<ProcessHandle> all = hosts.ranks();
        hosts.setCable(false);
        Program.awaitGone(all);
        job.until(
            "the verdict", () -> job.said().contains("Nothing was heard from rank " + firstOnTwo));
        hosts.setCable(true);
      }
      String end = laterEnd();
      assertThat(hosts.run("one", schwirl, "restart", run(), "--set", end).out())
          .containsOnlyOnce("Finished");
      assertSameAsUnbroken(end);
    }
  }

  @Test
  void theInstalledEntrypointRunsOnTheWorkersAndReportsALostRoot() {
    Program.run(folder, Program.ROOT.resolve("docker/install"), "image").exits(0);
    List<Object> cluster =
        List.of("SCHWIRL_WORKERS=two one", folder.resolve("image/docker/entrypoint"), "cluster");
    try (TwoHosts hosts = new TwoHosts(folder)) {
      assertThat(hosts.run("one", cluster, "run", wake()).exits(1).err()).contains("mpjboot");
      hosts.boot();
      try (Program job =
          hosts.start(
              "one", cluster, "run", wake(), "--set", "time.end=1e5", "--rank-timeout", "4s")) {
        awaitProgress(job);
        List<ProcessHandle> all = hosts.ranks();
        hosts.setCable(false);
        assertThat(job.finish().exits(1).err()).contains("rank 0");
        Program.awaitGone(all);
        hosts.setCable(true);
      }
      String end = laterEnd();
      hosts.run("one", cluster, "restart", run(), "--set", end).exits(0);
      assertSameAsUnbroken(end);
    }
  }

  /**
   * Slurm is played by two scripts: one notes what it is asked, and one runs a task on each host.
   */
  @ParameterizedTest
  @ValueSource(strings = {"mpj", "openmpi"})
  void aSlurmJobCheckpointsRequeuesAndGoesOn(String engine) throws IOException {
    Program.needsOpenMpi(folder);
    try (TwoHosts hosts = new TwoHosts(folder)) {
      Path tools = Files.createDirectory(folder.resolve("slurm"));
      Function<String, String> on =
          host ->
              Outcome.words(hosts.enter(host)).stream()
                  .map(word -> "'" + word + "'")
                  .collect(Collectors.joining(" "));
      Map.of(
              "scontrol",
              "if [ $1 = show ]; then cat machines; else echo \"$@\" >>asked; fi",
              "srun",
              "while [ \"${1#--}\" != \"$1\" ]; do shift; done\n%s \"$@\" & a=$!\n%s \"$@\" & b=$!\ntrap 'kill $a $b' TERM\nwait $a && wait $b"
                  .formatted(on.apply("one"), on.apply("two")))
          .forEach(
              (name, body) ->
                  assertThat(
                          Runs.write(tools.resolve(name), "#!/bin/sh\n" + body + "\n")
                              .toFile()
                              .setExecutable(true))
                      .isTrue());
      List<Object> job =
          List.of(
              "PATH=" + tools + ":" + System.getenv("PATH"),
              "SLURM_SUBMIT_DIR=" + Program.ROOT,
              "SLURM_JOB_ID=7",
              "SLURM_NTASKS=2",
              "SLURM_JOB_NUM_NODES=2",
              "SLURM_JOB_NODELIST=one,two");
      List<Object> script =
          List.of(
              Program.ROOT.resolve("cluster-config/slurm-" + engine + ".sbatch"), wake(), run());
      // Open MPI would take these variables for a real allocation.
      List<Object> local = List.of("OMPI_MCA_ras=^slurm", "OMPI_MCA_plm=^slurm");

      try (Program first = hosts.start("one", job, local, script, "--set", "time.end=1e5")) {
        awaitProgress(first);
        List<ProcessHandle> family = first.handle().descendants().toList();
        first.signal("USR1", first.handle());
        first.finish().exits(75);
        Program.awaitGone(family);
      }
      String end = laterEnd();
      hosts.run("one", job, local, script, "--set", end).exits(0);
      assertThat(folder.resolve("asked")).hasContent("requeue 7");
      assertSameAsUnbroken(end);
    }
  }

  @Test
  void theComposeClusterIsClosedAndSharesOneVolumeAsANonRootUser() throws IOException {
    String convert =
        "import json, sys, yaml; json.dump(yaml.safe_load(open(sys.argv[1])), sys.stdout)";
    Program.needs("PyYAML (python3-yaml)", folder, "/usr/bin/python3", "-c", "import yaml");
    JsonNode compose =
        new ObjectMapper()
            .readTree(
                Program.run(
                        folder,
                        "/usr/bin/python3",
                        "-c",
                        convert,
                        Program.ROOT.resolve("docker/compose.yaml"))
                    .exits(0)
                    .out());
    assertThat(compose.at("/networks/cluster/internal").asBoolean()).isTrue();
    assertThat(compose.get("services"))
        .hasSize(3)
        .allSatisfy(
            service -> {
              assertThat(service.has("ports")).isFalse();
              assertThat(service.get("networks").toString()).isEqualTo("[\"cluster\"]");
              assertThat(service.get("volumes").toString()).isEqualTo("[\"data:/data\"]");
            });
    assertThat(compose.at("/services/head/environment/SCHWIRL_WORKERS").asText().split(" "))
        .allMatch(compose.get("services")::has);
    assertThat(Program.ROOT.resolve("docker/Dockerfile")).content().contains("\nUSER schwirl\n");
  }
}
