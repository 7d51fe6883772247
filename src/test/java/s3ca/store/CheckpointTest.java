package s3ca.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.model.BadInputException;
import s3ca.options.Options;
import s3ca.paper.kernel.SampledSimulator;
import s3ca.paper.kernel.Sampler;
import s3ca.paper.kernel.SamplingGraph;
import s3ca.simulation.Worlds;
import s3ca.testing.Cases;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;

class CheckpointTest {
    private final AtomicInteger asked = new AtomicInteger();
    private final Sampler counting = (samplingGraph, worlds, query) -> {
        asked.incrementAndGet();
        return LocalGraph.SAMPLER.ask(samplingGraph, worlds, query);
    };

    @TempDir
    private Path temp;

    @Test
    void storedAnswersAreReplayedAndDamagedOnesSampledAgain() throws IOException {
        double first = benefit(open("5", false));
        assertThat(benefit(open("5", true))).isEqualTo(first);
        assertThat(asked).hasValue(1);
        byte[] page = Files.readAllBytes(temp.resolve("answers-0"));
        Files.write(temp.resolve("answers-0"), Arrays.copyOf(page, page.length - 5));
        assertThat(benefit(open("5", true))).isEqualTo(first);
        assertThat(asked).hasValue(2);
    }

    @Test
    void changedSettingsAndLaterFormatsAreRefused() throws IOException {
        benefit(open("5", false));
        assertThatThrownBy(() -> open("6", true))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("`budget` changed");
        Files.writeString(temp.resolve("checkpoint.json"), "{\"format_version\": 99}");
        assertThatThrownBy(() -> open("5", true))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("later release");
    }

    private Sampler open(String budget, boolean resume) throws IOException {
        Configuration conf = new Configuration();
        var folder = Storage.resolve(conf, temp.toString());
        return counting.keeping(new Checkpoint(
                new Folder(Storage.fileSystem(conf, folder), folder),
                Map.of(Options.BUDGET.toString(), budget),
                resume,
                notice -> {}));
    }

    private static double benefit(Sampler sampler) {
        Instance instance = Cases.instance("overlap");
        SamplingGraph samplingGraph = new SamplingGraph(instance.whole());
        return new SampledSimulator(() -> samplingGraph, sampler, new Worlds(1, 200))
                .profile(Cases.deployment(instance, "1", "1:2 2:2"))
                .mean()
                .benefit();
    }
}
