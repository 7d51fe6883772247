package s3ca.run.load;

import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import s3ca.options.Options;
import s3ca.options.Settings;
import s3ca.options.TableSource;

/**
 * The folders that a plan goes on from, which are read once.
 *
 * @param replacedFolder the finished plan of tonight's date, whose place this one is to take
 */
public record EarlierPlans(
        EarlierPlan previous,
        EarlierPlan replaced,
        @Nullable TableSource replacedFolder) {
    public static EarlierPlans read(Configuration conf, Settings settings, @Nullable TableSource replacedFolder) {
        return new EarlierPlans(
                EarlierPlan.read(conf, settings.orNull(Options.PREVIOUS)),
                EarlierPlan.read(conf, replacedFolder),
                replacedFolder);
    }

    /** What binds a plan with these settings. One that neither goes on with a campaign nor is a night inherits nothing. */
    public EarlierPlan binding(Settings settings) {
        EarlierPlan last = replaced.published() && !settings.get(Options.WITHDRAW) ? replaced : previous;
        boolean goesOn = last.published() || new PlanSettings(settings).isRunning();
        EarlierPlan listing = !goesOn && !settings.has(Options.DATE)
                ? EarlierPlan.NONE
                : replacedFolder == null ? previous : replaced;
        return new EarlierPlan(
                goesOn ? last.kept() : KeptSettings.NONE, last.published(), listing.exclusions(), listing.copied());
    }
}
