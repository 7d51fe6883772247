package s3ca.run.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.graph.PricedGraph;
import s3ca.graph.Probability;
import s3ca.graph.ProgrammeProfile;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.Settings;

/**
 * All that a run would have to make up, each with what supplies it.
 *
 * @param priced null if nothing says what the prices are
 */
public record MissingInput(
        Supplied supplied,
        @Nullable PricedGraph priced,
        @Nullable AppliedModel model,
        Settings settings) {
    /** Refuses a run that lacks anything that all campaigns need, or anything more. */
    void refuse(List<String> more) {
        List<String> all = new ArrayList<>(ofAnyCampaign());
        all.addAll(more);
        refuse(
                all,
                all.size() > supplied.lackingPrices().size()
                        ? ". Nothing is made up unasked; " + Options.PAPER + " takes the paper's assumptions"
                        : "");
    }

    static void refuse(List<String> all, String ending) {
        BadInputException.require(
                all.isEmpty(),
                (all.size() == 1
                                ? all.get(0)
                                : IntStream.range(0, all.size())
                                        .mapToObj(at -> "(" + (at + 1) + ") " + all.get(at))
                                        .collect(Collectors.joining(". ", all.size() + " things are missing: ", "")))
                        + ending);
    }

    List<String> ofAnyCampaign() {
        List<String> all = new ArrayList<>(supplied.lackingPrices());
        if (!settings.get(Options.PAPER) && !supplied.prices() && all.isEmpty()) {
            all.add("there are no prices: give " + Options.USERS
                    + " with the columns benefit, seed_cost and coupon_cost, or set " + Options.BENEFIT + ", "
                    + Options.SEED_COST + " and " + Options.COUPON_COST);
        }
        if (!settings.get(Options.PAPER) && !supplied.chances()) {
            all.add("there are no chances of a referral: learn them from past campaigns and give " + Options.MODEL
                    + ", give the edges a column probability, or ask for a guess, which may be many times too high, with "
                    + Options.PROBABILITY.to(Probability.WEIGHTED_CASCADE.label()));
        }
        return all;
    }

    List<String> ofProgramme() {
        ProgrammeProfile profile = settings.get(Options.PAPER) || priced == null ? null : priced.programmeProfile();
        // The cells after a bad one were not read, and that one is refused for itself.
        if (settings.get(Options.PAPER) || (profile != null && profile.fault() != null)) {
            return List.of();
        }
        List<String> all = new ArrayList<>();
        if (!settings.has(Options.ACCEPTANCE) && (model == null || !model.knowsAcceptance())) {
            blanks(profile == null ? null : profile.acceptance(), "accepting an invitation", Options.ACCEPTANCE)
                    .ifPresent(advice -> all.add(advice + " that was learnt with " + Options.OUTREACH));
        }
        if (!settings.has(Options.ORGANIC) && (model == null || !model.knowsOrganic())) {
            blanks(profile == null ? null : profile.organic(), "joining unasked", Options.ORGANIC)
                    .ifPresent(advice -> all.add(advice + " that was learnt from a log"));
        }
        if (!settings.get(Options.NO_CUSTOMERS) && !supplied.customers()) {
            all.add("nothing says who is a customer already: give the users a column customer, or set "
                    + Options.NO_CUSTOMERS + " if nobody is");
        }
        return all;
    }

    private static Optional<String> blanks(ProgrammeProfile.@Nullable Cells cells, String event, Option<?> column) {
        if (cells != null && cells.blank().isEmpty()) {
            return Optional.empty();
        }
        String lack = cells == null || cells.filled() == 0
                ? "nothing gives the chance of " + event + ": give the users a column "
                : "nothing gives the chance of " + event + " for "
                        + Labels.count(cells.blank().cardinality()) + " user(s): fill in the column ";
        return Optional.of(lack + column.key() + ", set " + column + ", or give a " + Options.MODEL);
    }
}
