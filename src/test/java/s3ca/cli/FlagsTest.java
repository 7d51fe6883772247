package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import s3ca.api.Listener;
import s3ca.api.Network;
import s3ca.api.Result;
import s3ca.api.S3ca;
import s3ca.model.wording.Labels;
import s3ca.options.CommandName;
import s3ca.options.Options;
import s3ca.testing.TestSpark;

class FlagsTest {
    @Test
    void aCommandsHelpListsItsOptionsWithTheirDefaults() {
        for (CommandName command : CommandName.values()) {
            String help = Run.of(Labels.of(command), "--help").succeeded().out();
            assertThat(Options.all())
                    .allSatisfy(option -> assertThat(Pattern.compile("(?m)^ +--" + option.name() + "[= \\n]")
                                    .matcher(help)
                                    .find())
                            .as("%s %s", command, option)
                            .isEqualTo(option.isFor(command)));
        }
        assertThat(Run.of("rehearse --help").out()).containsIgnoringWhitespaces("an even share. The default is 5.");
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
        assertThat(Flags.SPELLING.in(Labels.quoted(Options.BUDGET + " $1"))).isEqualTo("'?budget? $1'");
    }
}
