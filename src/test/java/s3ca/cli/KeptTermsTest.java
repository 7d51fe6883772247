package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static s3ca.cli.Nights.FIRST;
import static s3ca.cli.Nights.SECOND;
import static s3ca.cli.Nights.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What later runs inherit of the {@link Nights} programme, and what they may not change. */
class KeptTermsTest extends AfterTheFirstNight {

    @Test
    void aNightThatIsGivenOnlyItsLogIsTheNightThatIsGivenEverything() throws IOException {
        Nights forgetful = nights.copiedTo(temp.resolve("forgetful"));
        nights.night(SECOND, "joined", file("log-january"), "users", file("users-later"))
                .succeeded();
        Run run = forgetful
                .bare(SECOND, "--joined", file("log-january"), "--users", file("users-later"))
                .succeeded();

        assertThat(forgetful.books(SECOND)).containsExactly(30.0, 10.0);
        assertThat(forgetful.toDo(SECOND))
                .contains("11,seed_added,false,true,0,5,5")
                .isEqualTo(nights.toDo(SECOND));
        assertThat(forgetful.summary(SECOND).get("headline"))
                .isEqualTo(nights.summary(SECOND).get("headline"));
        assertThat(run.err())
                .contains(
                        "kept from the earlier plan: --budget 1000, ",
                        "--duration 30",
                        "--limits 5",
                        "--organic 0.05",
                        "--edges");
    }

    @ParameterizedTest
    @CsvSource({
        "coupons-for-all, 0, with --coupons-for-all 5",
        "duration, 60, with --duration 30",
        "limits, 10, with --limits 5",
        "offer, large, with --offer small"
    })
    void whatWasPublishedCannotChange(String option, String value, String published) {
        nights.night(SECOND, "joined", file("log-january"), option, value).refused("was published " + published);

        assertThat(nights.out(SECOND)).doesNotExist();
    }

    @Test
    void norCanTheOffersPriceWhileItsLiftTheBudgetAndTheRiskCan() throws IOException {
        nights.night(SECOND, "joined", file("log-january"), "offers", file("offers-edited"))
                .refused("the offer 'small' at 5", "now has 50");

        Path hopeful = write("offers.csv", "offer,coupon_cost,lift", "small,5,2", "large,99,1");
        nights.night(
                        SECOND,
                        "joined",
                        file("log-january"),
                        "offers",
                        hopeful,
                        "offer",
                        null,
                        "coupons-for-all",
                        "best",
                        "budget",
                        500,
                        "overrun-risk",
                        0.1)
                .succeeded();
        nights.bare("2027-01-11").succeeded();

        assertThat(nights.books("2027-01-11")).containsExactly(30.0, 10.0);
        assertThat(nights.summary("2027-01-11").get("settings").toString())
                .contains("\"budget\":500.0", "\"overrun_risk\":0.1", "\"coupons_for_all\":5", "log-january");
    }

    @Test
    void anEvaluationOfAPlansFolderHasItsTermsUnlessItIsGivenOthers() throws IOException {
        List<Object> evaluate = List.of("evaluate --eval-worlds 512 --deployment", nights.out(FIRST), "--out");
        Run.of(evaluate, temp.resolve("same")).succeeded();
        Run.of(evaluate, temp.resolve("other"), "--offers", file("offers"), "--offer large --duration 5")
                .succeeded();
        Run.of(evaluate, temp.resolve("booked"), "--duration 5 --joined", file("log-january"))
                .refused("was published with --duration 30");

        for (String key : List.of("terms", "benefit", "total_cost", "budget")) {
            assertThat(Run.summary(temp.resolve("same")).get(key))
                    .isEqualTo(nights.summary(FIRST).get(key));
        }
        assertThat(Run.summary(temp.resolve("other")).get("terms").toString()).contains("5.0", "large");
    }

    @Test
    void theLastListOfOptOutsHoldsUntilItIsLifted() throws IOException {
        Path list = write("opted-out.csv", "id", "11", "nobody@example.com");
        nights.night("2027-01-02", "exclude", list).succeeded();
        Files.delete(list);

        nights.night(SECOND, "users", file("users-later")).succeeded();
        nights.bare("2027-01-11").succeeded();
        nights.bare("2027-01-12", "--exclude none").succeeded();

        assertThat(nights.invited(SECOND)).isEmpty();
        assertThat(nights.invited("2027-01-11")).isEmpty();
        assertThat(nights.invited("2027-01-12")).containsExactly("11");
        assertThat(nights.out("2027-01-12").resolve("kept_exclusions")).doesNotExist();
    }

    @Test
    void nightsWithoutBooksKeepTheOptOutsToo() throws IOException {
        Nights afresh = new Nights(temp.resolve("afresh"));
        afresh.night(FIRST, "exclude", write("opted-out.csv", "id", "3")).succeeded();
        afresh.night(SECOND, "duration", 20).succeeded();

        assertThat(Run.deployment(afresh.out(SECOND))).contains("\n2,").doesNotContain("\n3,");
    }

    /** A budget of 80 buys only a few invitations, and the fuller log makes others look better than some of them. */
    @Test
    @Tag("long")
    void aNightThatIsPlannedAgainKeepsWhatItLaunchedUnlessThatIsWithdrawn() throws IOException {
        Nights waves = new Nights(temp.resolve("waves"));
        waves.night(FIRST, "budget", 80, "launch", 0).succeeded();
        waves.bare(SECOND, "--launch 0.5").succeeded();
        List<String> sent = waves.invited(SECOND);
        Path log = write(
                "log.csv",
                Stream.concat(
                                Stream.of("id,time"),
                                sent.stream()
                                        .flatMap(user -> IntStream.rangeClosed(1, 5)
                                                .mapToObj(friend ->
                                                        95 + 5 * Integer.parseInt(user) + friend + ",2027-01-05")))
                        .toArray(String[]::new));
        Nights unsent = waves.copiedTo(temp.resolve("unsent"));

        waves.bare(SECOND, "--overwrite --joined", log).succeeded();
        unsent.bare(SECOND, "--withdraw --joined", log).refused("--withdraw needs --overwrite");
        unsent.bare(SECOND, "--overwrite --withdraw --launch 0.5 --joined", log).succeeded();

        assertThat(sent).isNotEmpty();
        assertThat(launched(waves)).isEqualTo(sent);
        assertThat(waves.toDo(SECOND)).isEmpty();
        assertThat(waves.figure(SECOND, "/so_far/joined")).isEqualTo(5 * sent.size());
        assertThat(launched(unsent)).isNotEmpty().isEqualTo(unsent.invited(SECOND));
        assertThat(sent).anyMatch(Predicate.not(launched(unsent)::contains));

        waves.bare(SECOND, "--overwrite --launch 1 --budget 200 --joined", write("none.csv", "id,time"))
                .succeeded();
        assertThat(waves.invited(SECOND)).isNotEmpty().doesNotContainAnyElementsOf(sent);
        assertThat(launched(waves)).containsAll(sent);
        assertThat(waves.figure(SECOND, "/so_far/joined")).isZero();
    }

    @Test
    void aFirstNightsTermsAreOnlyOpenAgainIfItIsWithdrawn() throws IOException {
        nights.night(FIRST, "overwrite", true, "offer", "large").refused("was published with --offer small");
        nights.night(FIRST, "overwrite", true, "offer", "large", "withdraw", true, "launch", 1)
                .succeeded();

        assertThat(nights.summary(FIRST).at("/terms/offer").asText()).isEqualTo("large");
    }

    /** A lift of 10 makes the large offer the better one. */
    @Test
    @Tag("long")
    void aPlanThatMayHardlyChangeKeepsThePreviousOffer() throws IOException {
        List<Object> plan = List.of(
                "plan --budget 1000 --duration 30 --coupons-for-all 5 --acceptance 0.5 --organic 0.05 --worlds 128 --eval-worlds 512 --edges",
                file("edges"),
                "--users",
                file("users"),
                "--offers",
                write("offers.csv", "offer,coupon_cost,lift", "small,5,1", "large,6,10"),
                "--out");
        Path before = temp.resolve("before");
        Run.of(plan, before, "--offer small").succeeded();

        Run.of(plan, temp.resolve("free"), "--previous", before).succeeded();
        Run.of(plan, temp.resolve("held"), "--max-change 0 --previous", before).succeeded();
        Run.of(plan, temp.resolve("unknown"), "--max-change 0 --previous", before.resolve("deployment"))
                .refused("--max-change keeps the terms", "--offer");

        assertThat(Run.summary(temp.resolve("free")).at("/terms/offer").asText())
                .isEqualTo("large");
        assertThat(Run.summary(temp.resolve("held")).at("/terms/offer").asText())
                .isEqualTo("small");
    }

    @Test
    void aNightsTableDoesNotStandForItsFolder() {
        Run.of(
                        "plan --budget 9",
                        Run.tiny("nights"),
                        "--joined",
                        file("log-january"),
                        "--previous",
                        nights.out(FIRST).resolve("deployment"),
                        "--out",
                        temp.resolve("out"))
                .refused("without its books; give that night's folder as --previous");
    }

    @Test
    void aChangedDigitInTheBooksIsRefusedAsDamage() throws IOException {
        FileUtils.listFiles(nights.folder().toFile(), new String[] {"crc"}, true)
                .forEach(FileUtils::deleteQuietly);
        Path books = nights.out(FIRST).resolve("campaign.json");
        Files.writeString(books, Files.readString(books).replace("\"start\" : 20819", "\"start\" : 20719"));

        nights.night(SECOND, "joined", file("log-january")).refused("campaign.json: is damaged");
    }

    private static List<String> launched(Nights of) throws IOException {
        return Run.deployment(of.out(SECOND))
                .lines()
                .map(row -> row.split(","))
                .filter(cells -> cells[1].equals("true") && cells[5].equals("true"))
                .map(cells -> cells[0])
                .toList();
    }
}
