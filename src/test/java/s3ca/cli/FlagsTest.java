package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import s3ca.api.Listener;
import s3ca.api.Network;
import s3ca.api.Result;
import s3ca.api.S3ca;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Options;
import s3ca.testing.TestSpark;

class FlagsTest {
    @Test
    void everySettingIsSpeltAsAFlagThatExists() {
        String help = Stream.of("plan", "learn", "evaluate", "generate", "experiment", "rehearse", "nightly")
                .map(command -> Run.of(command, "--help").succeeded().out())
                .collect(Collectors.joining());
        assertThat(Options.values())
                .filteredOn(setting -> !setting.name().endsWith("_MEMORY"))
                .allSatisfy(setting ->
                        assertThat(help).containsPattern("(?m)^ +" + Flags.SPELLING.of(setting, null) + "[= ]"));
    }

    @Test
    void oneRefusalNamesAFlagOnTheCommandLineAndAMethodInTheLibrary() {
        Run.of("plan --budget 9 --max-change 0.1 --out unused", Run.sample()).refused("--max-change needs --previous");
        assertThatThrownBy(() -> S3ca.plan().budget(9).maxChange(0.1).check())
                .hasMessageStartingWith("`maxChange` needs `previous`");
    }

    @Test
    void noticesAreSpeltForTheLibraryToo() {
        List<String> heard = new ArrayList<>();
        Listener listener = new Listener() {
            @Override
            public void notice(String message) {
                heard.add(message);
            }
        };
        try (Network network = S3ca.network(TestSpark.get())
                .edges(Run.EDGES)
                .users(Run.USERS)
                .listener(listener)
                .load()) {
            Result plan = S3ca.plan(network)
                    .budget(100)
                    .timeLimit(Duration.ZERO)
                    .explain(false)
                    .execute();
            assertThat(heard)
                    .anyMatch(notice -> notice.startsWith("`timeLimit` was reached"))
                    .isEqualTo(plan.summary().get("notices"));
        }
    }

    @Test
    void aUsersTextIsNeverTakenForASetting() {
        assertThat(Flags.SPELLING.in(Labels.quoted(Options.BUDGET + " $1"))).isEqualTo("'?BUDGET? $1'");
    }
}
