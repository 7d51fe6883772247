package s3ca.learn.fit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import s3ca.learn.features.TieBlock;
import s3ca.learn.history.History;
import s3ca.learn.history.Invitations;
import s3ca.learn.history.JoinLog;
import s3ca.spark.EdgeBatch;

/**
 * The ties of some receivers, with what history did on them. Most exposures are of friends who never joined, and those are not
 * listed: a sweep takes them in bulk from the sender's joins. Only contacts are, where both ends joined one campaign.
 */
final class Exposures implements Serializable {
    /** In place of a sender's join, a contact that is an invitation. */
    static final int ACCEPTED = -1;

    static final int NOT_ACCEPTED = -2;
    /** In place of a receiver's join, a contact that cannot have caused it. */
    static final int NO_CAUSE = -1;

    final TieBlock ties;
    /** Users go by their places among all {@link ExposedTies.Ends}. */
    final int[] receivers;

    /** The users who are senders here, rising, and each tie's place among them. */
    final int[] senders;

    final int[] senderOfTie;

    /** For each receiver, their first join and the one after their last. */
    final int[] joinsFrom;

    final int[] joinsTo;
    final int[] contactStarts;
    final int[] senderJoins;
    final int[] receiverJoins;
    /** The {@link Delay#level} of the time from the sender's join to the receiver's, 0 if the receiver was first; or of an invitation's age. */
    final byte[] levels;
    /** The offer of each contact; empty if there was only one. */
    final int[] offers;

    /** The campaign of each contact, or {@link Referrals#NO_CAMPAIGN}. */
    final int[] campaigns;

    final int campaignCount;

    /** How many times a tie was tried, whether or not there was time for it to work. */
    final long trials;

    /** Gathers contacts. */
    private static final class Contacts {
        final IntArrayList senderJoins = new IntArrayList();
        final IntArrayList receiverJoins = new IntArrayList();
        final IntArrayList offers = new IntArrayList();
        final IntArrayList campaigns = new IntArrayList();
        final ByteArrayOutputStream levels = new ByteArrayOutputStream();
        long trials;

        void add(int senderJoin, int receiverJoin, int level, int offer, int campaign) {
            offers.add(offer);
            campaigns.add(campaign);
            senderJoins.add(senderJoin);
            receiverJoins.add(receiverJoin);
            levels.write(level);
        }

        /** An invited tie is judged by its invitations alone. Returns whether there were any. */
        boolean addInvitations(History history, long tie) {
            Invitations all = history.invitations();
            int first = all.firstOf(tie);
            int at = first;
            for (; at < all.size() && all.ties()[at] == tie; at++) {
                add(
                        all.accepted()[at] ? ACCEPTED : NOT_ACCEPTED,
                        NO_CAUSE,
                        Delay.level(all.ages()[at], history.log().clock()),
                        all.offer(at),
                        Referrals.NO_CAMPAIGN);
            }
            trials += at - first;
            return at > first;
        }

        void addJoins(JoinLog log, int sender, int[] joinByCampaign) {
            for (int join = log.starts()[sender]; join < log.starts()[sender + 1]; join++) {
                int theirs = joinByCampaign[log.campaigns()[join]];
                boolean exposes = !log.hasLimits() || log.coupons()[join] > 0;
                if (exposes && theirs >= 0) {
                    exposes = log.precedes(join, theirs);
                    add(
                            join,
                            exposes && log.mayHaveCaused(join, theirs) ? theirs : NO_CAUSE,
                            exposes
                                    ? Delay.level(
                                            log.clock().between(log.times()[join], log.times()[theirs]), log.clock())
                                    : 0,
                            log.offer(join),
                            log.campaigns()[join]);
                }
                trials += exposes ? 1 : 0;
            }
        }
    }

    /** Receivers who do not count in this history are marked by a {@code joinsFrom} of -1. */
    Exposures(TieBlock ties, History history, ExposedTies.Ends ends) {
        JoinLog log = history.log();
        int[] users = ties.receivers();
        receivers = Arrays.stream(users)
                .map(user -> Arrays.binarySearch(ends.receivers(), user))
                .toArray();

        this.ties = ties;
        int[] places = new int[log.users()];
        Arrays.stream(ties.senders()).forEach(sender -> places[sender] = 1);
        senders = IntStream.range(0, ends.senders().length)
                .filter(place -> places[ends.senders()[place]] > 0)
                .toArray();
        IntStream.range(0, senders.length).forEach(place -> places[ends.senders()[senders[place]]] = place);
        senderOfTie =
                Arrays.stream(ties.senders()).map(sender -> places[sender]).toArray();
        joinsFrom = Arrays.stream(users)
                .map(user -> history.counts(user) ? log.starts()[user] : -1)
                .toArray();
        joinsTo = Arrays.stream(users).map(user -> log.starts()[user + 1]).toArray();

        contactStarts = new int[senderOfTie.length + 1];
        Contacts contacts = new Contacts();
        int[] joinByCampaign = new int[log.campaignCount()];
        Arrays.fill(joinByCampaign, -1);
        for (int row = 0; row < receivers.length; row++) {
            int first = log.starts()[users[row]];
            for (int join = first; join < joinsTo[row]; join++) {
                joinByCampaign[log.campaigns()[join]] = join;
            }
            for (int tie = ties.offsets()[row]; tie < ties.offsets()[row + 1]; tie++) {
                if (joinsFrom[row] >= 0
                        && !contacts.addInvitations(history, EdgeBatch.edge(users[row], ties.senders()[tie]))) {
                    contacts.addJoins(log, ties.senders()[tie], joinByCampaign);
                }
                contactStarts[tie + 1] = contacts.levels.size();
            }
            for (int join = first; join < joinsTo[row]; join++) {
                joinByCampaign[log.campaigns()[join]] = -1;
            }
        }
        senderJoins = contacts.senderJoins.toIntArray();
        receiverJoins = contacts.receiverJoins.toIntArray();
        levels = contacts.levels.toByteArray();
        offers = history.offers().count() > 1 ? contacts.offers.toIntArray() : new int[0];
        campaigns = contacts.campaigns.toIntArray();
        campaignCount = joinByCampaign.length;
        trials = contacts.trials;
    }

    /** The receivers' joins that a friend's may have caused. */
    BitSet promptedJoins() {
        BitSet joins = new BitSet();
        Arrays.stream(receiverJoins).filter(join -> join != NO_CAUSE).forEach(joins::set);
        return joins;
    }
}
