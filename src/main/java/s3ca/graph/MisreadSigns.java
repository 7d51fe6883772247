package s3ca.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import s3ca.input.IdSpelling;
import s3ca.input.detect.TableNames;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.model.wording.UserNames;
import s3ca.options.Options;

/** Signs, in a graph as a whole, that its table was not what it was taken for. */
public final class MisreadSigns {
    /** In a smaller graph, most of these may well be chance. */
    static final int ENOUGH_EDGES = 6;

    private static final Pattern NOBODY = Pattern.compile(
            "(?i)0|-1|organic|direct|unknown|anonymous|nobody|system|admin|deleted|\\[deleted\\]|none|null|0[0-]+");

    private MisreadSigns() {}

    /** Refuses a row of totals that was read as a tie. */
    public static void refuseTotals(CleanGraph graph, GraphProfile profile) {
        profile.users().strays().stream()
                .filter(IdSpelling::isTotal)
                .findFirst()
                .ifPresent(id -> {
                    throw new BadInputException(graph.locator().apply(id) + ": " + Labels.quoted(id)
                            + " is a total rather than a user; remove the row");
                });
    }

    public static List<String> of(GraphFacts facts, GraphProfile profile) {
        List<String> found = new ArrayList<>();
        UserProfile users = profile.users();
        if (!users.strays().isEmpty()) {
            found.add("all ids are numbers but " + UserNames.either(TableNames.listed(users.strays().stream()), "a few")
                    + "; a header or a footer may have been read as a tie");
        }
        if (!users.twins().isEmpty()) {
            found.add("ids that differ only in case or in how an accent is encoded are different users"
                    + UserNames.either(", such as " + TableNames.listed(users.twins().stream()), ""));
        }
        if (facts.selfLoops() > facts.edges()) {
            found.add("most rows tie a user to themselves; src and dst may be the wrong columns");
        }
        // The loader has looked at the rows of an undirected graph.
        BipartiteSigns kinds = new BipartiteSigns(Listing.of(facts, profile), facts);
        if (!facts.undirected()) {
            kinds.any().ifPresent(found::add);
        }
        if (facts.edges() < ENOUGH_EDGES) {
            return found;
        }
        if (kinds.inIds().isEmpty() && profile.mutualShare() == 0 && facts.edges() > facts.users()) {
            found.add("no tie runs both ways; if each friendship is listed once, set " + Options.UNDIRECTED);
        }
        UserProfile.Hub largest = users.hubs().get(0);
        if (NOBODY.matcher(largest.id()).matches()
                && (largest.in() == 0 || facts.undirected())
                && 5L * largest.out() > facts.users()
                && (users.hubs().size() < 2
                        || largest.out() > 3 * users.hubs().get(1).out())) {
            found.add(Labels.quoted(largest.id()) + " refers " + Labels.count(largest.out())
                    + " users; if that id stands for nobody, leave it empty");
        }
        if (facts.probability().source() == Probability.Source.COLUMN
                && (profile.chances().most() == 0 || profile.chances().least() == 1)) {
            found.add("every probability is " + (profile.chances().most() == 0 ? 0 : 1));
        }
        return found;
    }
}
