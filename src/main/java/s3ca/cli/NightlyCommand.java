package s3ca.cli;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Command;
import s3ca.campaign.CampaignFolder;
import s3ca.input.source.Tables;
import s3ca.model.BadInputException;
import s3ca.options.Options;
import s3ca.options.TableSource;
import s3ca.run.load.EarlierPlans;
import s3ca.run.load.KeptSettings;
import s3ca.run.load.PlanSettings;
import s3ca.store.DatedPlans;
import s3ca.store.OutputFolder;
import s3ca.store.Storage;

/** Plans into a dated folder, from the plan before it. */
@Command(
        name = "nightly",
        description = "Plans into --out/DATE from the newest earlier plan, then moves --out/latest.",
        footer = {
            "  submit/nightly --config conf/nightly.conf",
            "  submit/nightly --master yarn --config conf/nightly.conf --date 2026-12-20"
        })
final class NightlyCommand extends PlanCommand {

    @Override
    void run(Sessions sessions) throws IOException {
        LocalDate day = settings.given(Options.DATE).orElseGet(() -> LocalDate.now(ZoneId.systemDefault()));
        settings.set(Options.DATE, day);
        BadInputException.require(
                !settings.has(Options.UNTIL) || !settings.has(Options.LAUNCH),
                "give either " + Options.UNTIL + " or " + Options.LAUNCH);
        new PlanSettings(settings).needs(Options.WITHDRAW, Options.OVERWRITE);
        Configuration conf = Sessions.hadoopConfiguration();
        try (OutputFolder root = OutputFolder.open(conf, out(), OutputFolder.Kind.NIGHTLY, false, List.of())) {
            DatedPlans plans = new DatedPlans(root.root());
            Optional<LocalDate> later = plans.after(day).filter(night -> keepsBooks(conf, plans.folder(night)));
            if (plans.isFinished(day) && !overwrite()) {
                console().print(day + " is already planned in " + Storage.name(conf, plans.folder(day)));
            } else if (later.isPresent()) {
                String overtaken =
                        day + " was overtaken by " + later.get() + ", whose books and to-do list take its place";
                BadInputException.require(!overwrite(), overtaken + "; it cannot be overwritten");
                console().print(overtaken + "; nothing is written");
                return;
            } else {
                try {
                    plan(sessions, prepare(conf, plans, day), Storage.name(conf, plans.folder(day)));
                } catch (BadInputException e) {
                    root.abandon();
                    throw e;
                }
            }
            // Also for a finished date, as a run may have died between its plan and the pointer.
            plans.advance(day);
        }
    }

    private static boolean keepsBooks(Configuration conf, Path night) {
        return CampaignFolder.isIn(
                conf, OutputFolder.finished(conf, Storage.name(conf, night), "summary.json", "a plan"));
    }

    /** Sets the options of a plan that follow from the date and the earlier nights. */
    private EarlierPlans prepare(Configuration conf, DatedPlans plans, LocalDate day) throws IOException {
        Optional<LocalDate> lastNight = plans.before(day);
        lastNight.ifPresent(night -> settings.set(Options.PREVIOUS, Storage.name(conf, plans.folder(night))));
        EarlierPlans earlier = EarlierPlans.read(
                conf, settings, plans.isFinished(day) ? TableSource.of(Storage.name(conf, plans.folder(day))) : null);
        KeptSettings kept = earlier.binding(settings).kept();
        if (!settings.has(Options.UNTIL)) {
            kept.value(Options.UNTIL).ifPresent(date -> settings.set(Options.UNTIL, date));
        }
        if (!settings.has(Options.LAUNCH) && settings.has(Options.UNTIL)) {
            settings.set(Options.LAUNCH, share(day, settings.get(Options.UNTIL), lastNight.orElse(LocalDate.MIN)));
        } else if (!settings.has(Options.LAUNCH) && !settings.get(Options.WITHDRAW)) {
            earlier.replaced().kept().value(Options.LAUNCH).ifPresent(share -> settings.set(Options.LAUNCH, share));
        }
        if (!settings.has(Options.JOINED)) {
            // An export that was read once may well be gone, and the books have its rows.
            kept.value(Options.JOINED)
                    .filter(log -> !Tables.isAbsent(conf, log))
                    .ifPresent(log -> settings.set(Options.JOINED, log));
        }
        if (!settings.has(Options.PREVIOUS)) {
            begin(conf);
        }
        return earlier;
    }

    /** The first night has nothing to stay close to, and may have no log yet. */
    private void begin(Configuration conf) {
        settings.clear(Options.MAX_CHANGE);
        if (settings.has(Options.JOINED)
                && Tables.isAbsent(conf, settings.get(Options.JOINED).path())) {
            console()
                    .notice(settings.get(Options.JOINED)
                            + " does not exist yet, so nobody has joined; from the next night on it must");
            settings.clear(Options.JOINED);
            settings.set(Options.LAUNCH, settings.given(Options.LAUNCH).orElse(1.0));
        }
    }

    private double share(LocalDate day, LocalDate lastLaunch, LocalDate lastNight) {
        if (!day.isAfter(lastLaunch)) {
            return 1.0 / (1 + ChronoUnit.DAYS.between(day, lastLaunch));
        }
        if (!lastNight.isBefore(lastLaunch)) {
            return 0;
        }
        console().notice("the night of --until " + lastLaunch + " was missed, so tonight launches what is left");
        return 1;
    }
}
