package s3ca.cli;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import s3ca.campaign.CampaignFolder;
import s3ca.model.BadInputException;
import s3ca.model.wording.Options;
import s3ca.run.load.EarlierPlan;
import s3ca.run.load.KeptSettings;
import s3ca.run.settings.PlanSettings;
import s3ca.run.settings.RunningSettings;
import s3ca.run.settings.TableSource;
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
    @Option(
            names = "--date",
            paramLabel = "YYYY-MM-DD",
            order = 1,
            description = "The date to plan (default: today, in the driver's time zone).")
    private @Nullable LocalDate date;

    @Option(
            names = "--until",
            paramLabel = "YYYY-MM-DD",
            order = 54,
            description = "Launch an even share each night up to this date, and nothing after it.")
    private @Nullable LocalDate until;

    @Option(
            names = "--withdraw",
            order = 900,
            description = "With --overwrite: nothing that this night had launched was sent, so it need not stay.")
    private boolean withdraw;

    @Override
    void run(Sessions sessions) throws IOException {
        LocalDate day = date == null ? LocalDate.now(ZoneId.systemDefault()) : date;
        PlanSettings settings = settings();
        BadInputException.require(until == null || Double.isNaN(settings.launch), "give either --until or --launch");
        BadInputException.require(overwrite || !withdraw, Options.WITHDRAW + " needs " + Options.OVERWRITE);
        Configuration conf = Sessions.hadoopConfiguration();
        try (OutputFolder root = OutputFolder.open(conf, out(), OutputFolder.Kind.NIGHTLY, false, List.of())) {
            DatedPlans plans = new DatedPlans(root.root());
            Optional<LocalDate> later = plans.after(day).filter(night -> keepsBooks(conf, plans.folder(night)));
            if (plans.isFinished(day) && !overwrite) {
                console().print(day + " is already planned in " + Storage.name(conf, plans.folder(day)));
            } else if (later.isPresent()) {
                String overtaken =
                        day + " was overtaken by " + later.get() + ", whose books and to-do list take its place";
                BadInputException.require(!overwrite, overtaken + "; it cannot be overwritten");
                console().print(overtaken + "; nothing is written");
                return;
            } else {
                try {
                    prepare(settings, conf, plans, day);
                    plan(sessions, settings, Storage.name(conf, plans.folder(day)));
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
    private void prepare(PlanSettings settings, Configuration conf, DatedPlans plans, LocalDate day)
            throws IOException {
        Optional<LocalDate> earlier = plans.before(day);
        earlier.ifPresent(night -> settings.previous(TableSource.of(Storage.name(conf, plans.folder(night)))));
        settings.replaced = plans.isFinished(day) ? TableSource.of(Storage.name(conf, plans.folder(day))) : null;
        settings.withdraw = withdraw;
        RunningSettings running = settings.scoring.running;
        running.date = day;
        KeptSettings kept = EarlierPlan.of(conf, settings).kept();
        running.until =
                until == null ? kept.value(Options.UNTIL).map(LocalDate::parse).orElse(null) : until;
        if (Double.isNaN(settings.launch) && running.until != null) {
            settings.launch(share(day, running.until, earlier.orElse(LocalDate.MIN)));
        } else if (Double.isNaN(settings.launch) && settings.replaced != null && !withdraw) {
            EarlierPlan.read(conf, settings.replaced)
                    .kept()
                    .value(Options.LAUNCH)
                    .map(Double::parseDouble)
                    .ifPresent(settings::launch);
        }
        if (running.joined == null) {
            // An export that was read once may well be gone, and the books have its rows.
            kept.value(Options.JOINED)
                    .map(TableSource::of)
                    .filter(log -> !log.isAbsent(conf))
                    .ifPresent(running::joined);
        }
        // The first night has nothing to stay close to.
        settings.maxChange = settings.previous == null ? Double.POSITIVE_INFINITY : settings.maxChange;
        if (settings.previous == null && running.joined != null && running.joined.isAbsent(conf)) {
            console()
                    .notice(running.joined.name()
                            + " does not exist yet, so nobody has joined; from the next night on it must");
            running.joined = null;
            settings.launch(Double.isNaN(settings.launch) ? 1 : settings.launch);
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
