package s3ca.run.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.Settings;
import s3ca.store.Folder;
import s3ca.store.Storage;

class KeptSettingsTest {
    private static final String INPUT =
            "edges=e.csv users=u.csv undirected=true model=m benefit=0.1 column=id=member column=log.time=at";

    @Test
    void everyKeptOptionIsSetAgainAsItWasStored(@TempDir Path temp) throws IOException {
        Map<Option<?>, List<String>> ofPlan = options(
                "budget=100000000000 duration=7.5 limits=3,unlimited coupons_for_all=unlimited offer=a=b acceptance=0.25 organic=0 delay=259200"
                        + " answer_delay=0 cost_model=redeemed paper=true no_customers=true unchecked_model=true currency=EUR keep=mail keep=city random_seed=-9007199254740993"
                        + " date_order=month-first repeats=last paid=yes-no status=void=disputed status=pending=held nobody=app nobody=web algorithm=s3ca-plus objective=benefit"
                        + " min_spend=0.5 overrun_risk=average time_limit=0.25 max_change=0");
        Map<Option<?>, List<String>> ofInput = options(
                "graph=g probability=0.01 mu=5 sigma=1 lambda=2 kappa=3 price_seed=4 encoding=windows-1252 delimiter=; decimal=comma header=no");
        Map<Option<?>, List<String>> all = new HashMap<>(ofPlan);
        all.putAll(ofInput);
        org.apache.hadoop.fs.Path folder = new org.apache.hadoop.fs.Path(temp.toUri());
        new Folder(Storage.fileSystem(new Configuration(), folder), folder)
                .json(KeptSettings.FILE, new KeptSettings(all, null, null).json());

        KeptSettings kept = KeptSettings.read(new Configuration(), folder);

        Settings settings = new Settings();
        settings.inherit(kept.options(), notice -> {}, Option.Scope.values());
        assertThat(settings.toKeep(Option.Scope.CAMPAIGN, Option.Scope.PRESENTATION))
                .isEqualTo(ofPlan);
        assertThat(settings.toKeep(Option.Scope.INPUT)).isEqualTo(ofInput);
    }

    @ParameterizedTest
    @CsvSource({
        "edges=new.csv, edges=new.csv users=u.csv undirected=true model=m benefit=0.1 column=id=member column=log.time=at",
        "graph=g, graph=g model=m benefit=0.1 column=id=member column=log.time=at",
        "probability=column column=id=key column=src=a, edges=e.csv users=u.csv undirected=true probability=column benefit=0.1 column=log.time=at column=id=key column=src=a",
        "mu=5, edges=e.csv undirected=true model=m mu=5 column=id=member column=log.time=at"
    })
    void oneWayOfGivingAnInputTakesThePlaceOfAnother(String tonight, String expected) {
        NetworkSettings input = new NetworkSettings(new Settings());
        input.complete(new KeptSettings(options(tonight), null, null));
        input.complete(new KeptSettings(options(INPUT), null, null));
        assertThat(input.toKeep(Option.Scope.INPUT)).isEqualTo(options(expected));
    }

    @Test
    void whatIsInheritedDoesNotStayInTheSettingsThatWereGiven() {
        Settings given = new Settings().set(Options.STATUS, "approved=Held");
        Settings completed = new PlanSettings(given);
        completed.inherit(
                options("budget=5 status=void=disputed status=pending=held"), notice -> {}, Option.Scope.CAMPAIGN);
        assertThat(completed.toKeep(Option.Scope.CAMPAIGN))
                .isEqualTo(options("budget=5 status=void=disputed status=approved=Held"));
        assertThat(given.toKeep(Option.Scope.CAMPAIGN)).isEqualTo(options("status=approved=Held"));
    }

    private static Map<Option<?>, List<String>> options(String all) {
        return Arrays.stream(all.split(" "))
                .map(both -> both.split("=", 2))
                .collect(Collectors.groupingBy(
                        both -> Options.named(both[0].replace('_', '-')),
                        Collectors.mapping(both -> both[1], Collectors.toList())));
    }
}
