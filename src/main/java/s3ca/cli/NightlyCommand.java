package s3ca.cli;

import static java.util.Objects.requireNonNullElse;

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

    @Override
    void run(Sessions sessions) throws IOException {
        LocalDate day = date == null ? LocalDate.now(ZoneId.systemDefault()) : date;
        BadInputException.require(until == null || launch == null, "give either --until or --launch");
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
                prepare(conf, plans, day);
                try {
                    plan(sessions, Storage.name(conf, plans.folder(day)));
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
    private void prepare(Configuration conf, DatedPlans plans, LocalDate day) throws IOException {
        Optional<LocalDate> earlier = plans.before(day);
        earlier.ifPresent(night -> previous = TableSource.of(Storage.name(conf, plans.folder(night))));
        super.date = day;
        if (until != null) {
            launch = share(day, until, earlier.orElse(LocalDate.MIN));
        }
        // The first night has nothing to stay close to.
        options.maxChange = previous == null ? null : options.maxChange;
        if (previous == null && running.joined != null && running.joined.isAbsent(conf)) {
            console()
                    .notice(running.joined.name()
                            + " does not exist yet, so nobody has joined; from the next night on it must");
            running.joined = null;
            launch = requireNonNullElse(launch, 1.0);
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
