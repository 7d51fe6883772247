package s3ca.graph;

import java.util.Optional;
import s3ca.model.wording.Labels;

/**
 * Signs that src and dst are two kinds of thing, such as users and items. If each kind is numbered from the start they share ids by
 * chance, and then look like users who refer each other.
 */
record BipartiteSigns(Listing listing, GraphFacts facts) {
    private static final String SUSPECTED = "; src and dst may be different kinds of id, such as users and items";
    private static final long SENDERS_FOR_EACH_CLASS = 10;
    private static final double MOST = 0.9;

    /** One or two are the strays of any export. */
    private static final int FEWEST_SELF_LOOPS = 3;

    private static final double STANDARD_ERRORS = 3;

    /** A sign in which ids stand at each end. */
    Optional<String> inIds() {
        UserProfile.Side senders = listing.senders();
        UserProfile.Side receivers = listing.receivers();
        double edges = listing.ties().edges();
        if (listing.relays() == 0) {
            // Both ways, a few separate pairs or stars are a graph like any other.
            return senders.count() > 1 && (!facts.undirected() || edges > facts.users())
                    ? Optional.of("no id stands in both src and dst" + SUSPECTED)
                    : Optional.empty();
        }
        if (listing.rows() + facts.selfLoops() < MisreadSigns.ENOUGH_EDGES) {
            return Optional.empty();
        }
        boolean oneEach = senders.count() >= MOST * edges;
        if (receivers.count() * (oneEach ? 2L : SENDERS_FOR_EACH_CLASS) <= senders.count()) {
            return Optional.of("dst holds only " + Labels.count(receivers.count()) + " ids, and src "
                    + Labels.count(senders.count()) + "; dst may be a class or a group rather than a user"
                    + (facts.undirected() ? "" : ", or src and dst may be the wrong way round"));
        }
        UserProfile.Side fewer = senders.span() < receivers.span() ? senders : receivers;
        // The senders also come first in a tree by the order of joining, and where each tie is listed from its lower
        // id.
        boolean ordered = edges < 2L * receivers.count()
                || (facts.selfLoops() == 0 && listing.ties().mutualShare() == 0);
        return ordered || fewer.count() < MOST * fewer.span() || fewer.span() > MOST * facts.users()
                ? Optional.empty()
                : Optional.of((fewer.equals(senders) ? "src" : "dst") + " holds only the lowest "
                        + Labels.count(fewer.span()) + " of " + Labels.count(facts.users()) + " ids" + SUSPECTED);
    }

    /**
     * A sign in how the ids are paired. If the two ends of a row are unrelated, and chance gives s rows the same id twice, it gives
     * about s squared a reverse, whatever the degrees. Friendships have no such rows, or reverses out of all proportion.
     */
    Optional<String> inPairs() {
        PairSample.Estimate ties = listing.ties();
        double selfLoops = facts.selfLoops() * Math.min(1, ties.edges() / Math.max(1, listing.rows()));
        // Both counts are Poisson, and reverses come in pairs.
        double error = Math.sqrt(selfLoops + 0.5 / ties.drawnShare());
        return selfLoops >= FEWEST_SELF_LOOPS
                        && ties.edges() > facts.users()
                        && Math.abs(Math.sqrt(ties.mutualShare() * ties.edges()) - selfLoops) <= STANDARD_ERRORS * error
                ? Optional.of(
                        "rows hold one id twice, or are the reverse of another, about as often as if their ends were unrelated"
                                + SUSPECTED)
                : Optional.empty();
    }

    Optional<String> any() {
        return inIds().or(this::inPairs);
    }
}
