package s3ca.campaign;

import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import s3ca.campaign.books.Attribution;
import s3ca.campaign.books.UserRows;
import s3ca.graph.Conditions;
import s3ca.graph.DefaultPrices;
import s3ca.graph.PricedGraph;
import s3ca.input.Column;
import s3ca.model.FriendList;
import s3ca.model.Participation;
import s3ca.model.Prices;
import s3ca.model.storage.FriendLists;

/** Fetches from tonight's tables the plain values that the books are kept on. */
public record UserLookup(PricedGraph priced, DefaultPrices defaults) implements Attribution.Ties {
    /** Takes keys in any order, of users in the graph or outside it. */
    public UserRows rows(IntStream keys) {
        int[] all = keys.sorted().distinct().toArray();
        int[] listed = Arrays.stream(all).filter(key -> key < priced.users()).toArray();
        Prices prices = priced.listedPricesOf(listed);
        Participation terms = priced.participationOf(listed);
        Map<Integer, UserRows.Row> rows = new HashMap<>();
        for (int at = 0; at < listed.length; at++) {
            rows.put(
                    listed[at],
                    new UserRows.Row(
                            prices.benefit()[at],
                            prices.seedCost()[at],
                            prices.couponCost()[at],
                            priced.customers().get(listed[at]),
                            new UserRows.Participant(
                                    terms.acceptance(at), terms.organic(at), terms.commonCoupons(at))));
        }
        // The means take a job each, and only stand in for users who are missing.
        return new UserRows(
                rows,
                listed.length == all.length ? new UserRows.Row(0, 0, 0, false, UserRows.Participant.PAPER) : standIn());
    }

    private UserRows.Row standIn() {
        Conditions conditions = priced.conditions();
        Map<Column, Double> given = defaults.given();
        return new UserRows.Row(
                given.getOrDefault(Column.BENEFIT, Double.NaN),
                requireNonNullElseGet(given.get(Column.SEED_COST), priced::meanSeedCost),
                conditions.offer() == null
                        ? requireNonNullElseGet(given.get(Column.COUPON_COST), priced::meanCouponCost)
                        : conditions.couponCost(),
                false,
                new UserRows.Participant(1, Double.isNaN(conditions.organic()) ? 0 : conditions.organic(), 0));
    }

    /** Ties into users who are marked as customers count too. */
    @Override
    public List<Attribution.Tie> between(int[] holders, BitSet friends) {
        return priced.clean().shards().collect(shard -> ties(shard, holders, friends)).stream()
                .flatMap(List::stream)
                .toList();
    }

    private static List<Attribution.Tie> ties(FriendLists shard, int[] holders, BitSet friends) {
        List<Attribution.Tie> ties = new ArrayList<>();
        for (int holder : holders) {
            FriendList list = shard.friendsOf(holder);
            for (int position = 0; position < list.size(); position++) {
                if (friends.get(list.friend(position)) && list.probability(position) > 0) {
                    ties.add(new Attribution.Tie(holder, list.friend(position), list.probability(position)));
                }
            }
        }
        return ties;
    }
}
