package s3ca.planner.plus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.planner.Offer;
import s3ca.planner.Search;
import s3ca.sampling.Simulator;
import s3ca.sampling.Trial;
import s3ca.sampling.Worlds;

/**
 * For groups so dense that one referral can set all of them off. Message passing takes the faintest chance of that for a
 * certainty, so here seeds are chosen by true gain in worlds, with coupons for everyone. Gains then only fall, and stale
 * ones serve as bounds. A reserved cost is met by keeping only the holders who are active often enough.
 */
final class Ignition {
    private static final int CANDIDATES = 1500;
    private static final int REFRESHED = 150;
    private static final int FEWER_WORLDS = 4;
    private static final int ROUNDS = 24;
    private static final double TOLERANCE = 0.05;
    private static final double[] LEAST_ACTIVATIONS = {0.01, 0.03, 0.1, 0.2, 0.4};

    private final Search search;
    private final Simulator worlds;
    private final Deployment open;

    Ignition(Search search) {
        this.search = search;
        worlds = search.simulator(
                Worlds.Purpose.SEARCH, Math.max(2, search.tuning().worlds() / FEWER_WORLDS));
        open = Deployment.of(IntStream.range(0, search.users().size())
                .filter(search.users()::knowsFriendsOf)
                .mapToObj(user -> new Move(user, false, search.costs().useful(user)))
                .toList());
    }

    /** A deployment of about the budget, with seeds from the first of these candidates. */
    Deployment run(int[] candidates) {
        List<Move> seeds = greedySeeds(Arrays.stream(candidates)
                .limit(CANDIDATES)
                .mapToObj(user -> open.given(user).withSeed(true))
                .toList());
        Deployment full = search.users().pruned(open.with(seeds));
        if (!search.goal().reserved()) {
            return full;
        }
        double[] activation = worlds.trial(full, List.of(), true).activation();
        List<Deployment> options = Arrays.stream(LEAST_ACTIVATIONS)
                .mapToObj(least -> withHolders(least, activation, seeds))
                .toList();
        List<Score> scores = search.score(search.searchWorlds(), options);
        return options.get(Score.highest(scores, Score::benefit));
    }

    private Deployment withHolders(double least, double[] activation, List<Move> seeds) {
        Deployment holders = Deployment.of(open.entries().stream()
                .filter(given -> activation[given.user()] >= least)
                .toList());
        double cost = search.costs().reserved(holders);
        List<Move> affordable = new ArrayList<>();
        for (Move seed : seeds) {
            cost += search.costs().committed(seed) - search.costs().committed(holders.given(seed.user()));
            if (search.goal().affords(cost)) {
                affordable.add(seed);
            }
        }
        return search.users().pruned(holders.with(affordable));
    }

    private List<Move> greedySeeds(List<Move> candidates) {
        List<Move> seeds = new ArrayList<>();
        List<Offer> queue = new ArrayList<>(candidates.stream()
                .map(seed -> new Offer(seed, new Score(1, 0)))
                .toList());
        double left = search.goal().budget();
        for (int round = 0; round < ROUNDS && !queue.isEmpty() && !search.outOfTime(); round++) {
            Deployment current = open.with(seeds);
            List<Offer> head = queue.subList(0, round == 0 ? queue.size() : Math.min(REFRESHED, queue.size()));
            List<List<Trial.Effect>> alone = worlds.trial(
                            current,
                            head.stream().map(offer -> List.of(offer.move())).toList(),
                            false)
                    .runs();
            IntStream.range(0, head.size())
                    .forEach(i ->
                            head.set(i, offer(head.get(i).move(), alone.get(i).get(0))));
            queue.sort(Comparator.comparingDouble(offer -> -offer.rate()));
            // Later rounds take more at once, so that the last takes all that is left.
            double spend = left / Math.max(1, (ROUNDS - round) / 3.0);
            int listed = 0;
            for (double cost = 0; listed < queue.size() && cost < spend; listed++) {
                cost += queue.get(listed).change().cost();
            }
            List<Move> list = queue.subList(0, Math.max(1, listed)).stream()
                    .map(Offer::move)
                    .toList();
            List<Trial.Effect> inTurn =
                    worlds.trial(current, List.of(list), false).runs().get(0);
            double bar = list.size() < queue.size()
                    ? (1 - TOLERANCE) * queue.get(list.size()).rate()
                    : 0;
            for (int i = 0; i < list.size(); i++) {
                queue.set(i, offer(list.get(i), inTurn.get(i)));
            }
            for (Offer offer : queue.subList(0, list.size())) {
                if (offer.rate() >= bar && offer.change().cost() <= left) {
                    seeds.add(offer.move());
                    left -= offer.change().cost();
                }
            }
            double room = left;
            queue.removeIf(offer -> offer.change().cost() > room || seeds.contains(offer.move()));
            queue.sort(Comparator.comparingDouble(offer -> -offer.rate()));
        }
        return seeds;
    }

    /** Coupons are charged as they are redeemed, whatever the cost model. */
    private Offer offer(Move seed, Trial.Effect effect) {
        return new Offer(
                seed,
                new Score(
                        effect.change().benefit(),
                        Math.max(
                                0,
                                search.prices().seedCost()[seed.user()]
                                        + effect.change().redeemed())));
    }
}
