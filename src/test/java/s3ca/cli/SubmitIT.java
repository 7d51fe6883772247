package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.testing.Launcher;

/** The launcher, before a mock of spark-submit that records its arguments, prints a given log and exits 0. */
class SubmitIT {
    @TempDir
    private Path home;

    @BeforeEach
    void install() throws IOException {
        Files.createDirectory(home.resolve("conf"));
        Path submit =
                Files.writeString(Files.createDirectory(home.resolve("bin")).resolve("spark-submit"), """
                #!/bin/sh
                case "$*" in *--status*) reply=$(head -n 1 "$SPARK_HOME/status")
                  [ "$(wc -l <"$SPARK_HOME/status")" -lt 2 ] || sed -i.old 1d "$SPARK_HOME/status"
                  echo "$reply"; [ "$reply" != refused ]; exit ;; esac
                printf '%s\\n' "$@" >"$SPARK_HOME/arguments"
                echo "$SPARK_SUBMIT_OPTS" >"$SPARK_HOME/java-options"
                cat "$SPARK_HOME/log" >&2
                ! grep -q RELAUNCHING "$SPARK_HOME/log" || exec tail -f /dev/null
                """);
        Path sleep = Files.writeString(home.resolve("bin/sleep"), "#!/bin/sh\n");
        assertThat(List.of(submit, sleep)).allMatch(script -> script.toFile().setExecutable(true));
    }

    /** The lines are those of Spark's LoggingPodStatusWatcherImpl, which returns in the same way from all of these. */
    @ParameterizedTest
    @CsvSource({
        "phase: Running|phase: Succeeded|exit code: 0, 0",
        "phase: Running|phase: Failed|exit code: 1, 1",
        "phase: Running|phase: Failed|exit code: 2, 2",
        "phase: Running|phase: Failed|exit code: 255, 1",
        "phase: Pending|No containers were found in the driver pod., 1"
    })
    void theDriverPodsOutcomeIsTheStatus(String log, int status) throws Exception {
        assertThat(submit(log, "--master k8s://mock --deploy-mode=cluster").status())
                .isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({
        "FINISHED, 0,",
        "FAILED, 1, failed",
        "KILLED, 1, failed",
        "RUNNING|not ALIVE|refused|UNKNOWN|RUNNING|FINISHED, 0,",
        "RUNNING|not ALIVE, 1, may still be running",
        "RUNNING|RELAUNCHING, 1, under another id"
    })
    void aDriverSubmittedThroughRestIsAskedAfter(String replies, int status, String message) throws Exception {
        Files.write(
                home.resolve("status"),
                Stream.of(replies.split("\\|"))
                        .map(reply -> reply.matches("[A-Z]+") ? "  \"driverState\" : \"" + reply + "\"," : reply)
                        .toList());
        Run run = submit(
                "Submission successfully created as driver-20260101000000-0001. Polling submission state...",
                "--master spark://mock --deploy-mode cluster");
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err()).contains(message == null ? "successfully created" : message);
    }

    /** The mock then waits for ever, as Spark's ClientEndpoint does. */
    @Test
    void aRelaunchedDriverEndsTheWait() throws Exception {
        String poll = " DEBUG ClientEndpoint: State of driver driver-1 is %s, continue monitoring driver status.";
        Run run = submit(
                poll.formatted("RUNNING") + "|" + poll.formatted("RELAUNCHING"),
                "--master spark://mock --deploy-mode cluster");
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("under another id").doesNotContain("is RUNNING");
    }

    @Test
    void clusterModeIsRecognisedWhereverItIsSet() throws Exception {
        String failed = "State of driver driver-1 is FAILED, exiting spark-submit JVM.";
        assertThat(submit(failed, "--master spark://mock -c spark.submit.deployMode=cluster")
                        .status())
                .isOne();
        Files.writeString(
                home.resolve("conf/spark-defaults.conf"),
                "spark.master spark://mock\r\nspark.submit.deployMode = cluster \r\n");
        assertThat(submit(failed, "").status()).isOne();
        assertThat(submit(failed, "--deploy-mode client").status()).isZero();
        assertThat(submit("", "--conf spark.standalone.submit.waitAppCompletion=false")
                        .succeeded()
                        .err())
                .contains("not waited for");
    }

    @Test
    void extraPropertiesLeaveTheSitesDefaultsOnAndYieldToOptions() throws Exception {
        Path extra = Files.writeString(
                home.resolve("extra.properties"), "# No setting\nspark.a 1\n\nspark.b = -Dx=1 \\\n-Dy=2\n");
        submit("", "--conf spark.a=2 --extra-properties-file " + extra).succeeded();
        assertThat(Files.readAllLines(home.resolve("arguments")))
                .startsWith("--conf", "spark.a=1", "--conf", "spark.b=-Dx=1 -Dy=2", "--conf", "spark.a=2", "--class");
    }

    @Test
    void theDriverGetsTheExecutorsCompilerOptionsBeforeTheUsersOwn() throws Exception {
        submit("", "").succeeded();
        assertThat(home.resolve("java-options")).hasContent(Sessions.LATE_OPTIMISING + " " + Launcher.QUICK_START);
    }

    private Run submit(String log, String options) throws Exception {
        Files.writeString(home.resolve("log"), log.replace("|", "\n\t ") + "\n");
        return Launcher.run(
                home,
                Map.of("SPARK_HOME", home.toString(), "PATH", home.resolve("bin") + ":" + System.getenv("PATH")),
                Launcher.S3CA,
                options,
                "plan");
    }
}
