package s3ca.planner.plus;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.planner.Appraiser;
import s3ca.planner.Offer;
import s3ca.planner.Ranking;
import s3ca.planner.Search;
import s3ca.planner.flow.Calibration;
import s3ca.planner.flow.FlowAppraiser;
import s3ca.planner.flow.PriceIteration;
import s3ca.planner.flow.Region;
import s3ca.sampling.Outcome;
import s3ca.sampling.Trial;
import s3ca.sampling.Worlds;

/** The ways of making and improving deployments over a working set that no longer grows. */
final class Refinery {
    /** Rounds of trading for a working set of up to {@link #EASY_EDGES}; larger ones get fewer. */
    private static final int ROUNDS = 30;

    private static final double EASY_EDGES = 500_000;
    private static final int CALIBRATION_WORLDS = 4;
    private static final int SAMPLED_ROUNDS = 4;
    private static final int GREEDY_ROUNDS = 20;
    private static final double BUDGETS_OF_CANDIDATES = 3;
    private static final int LEAST_CANDIDATES = 500;
    private static final int SALE_CANDIDATES = 64;

    private final Search search;
    private Region region;
    private final Predicate<Deployment> allowed;
    private final double effort;
    private double price;

    Refinery(Search search, Region region, Predicate<Deployment> allowed, double price) {
        this.search = search;
        this.region = region;
        this.allowed = allowed;
        this.price = price;
        effort = Math.min(1, Math.sqrt(EASY_EDGES / Math.max(1, search.users().edges())));
    }

    /** Runs price iteration on each schedule, side by side, and trades each result into the spending window. */
    List<Deployment> priceIterations(Deployment start, List<PriceIteration.Schedule> schedules) {
        Goal goal = search.goal();
        double target = goal.floor() > 0 ? goal.floor() : goal.budget();
        record Priced(Deployment deployment, double price) {}
        List<Priced> results = schedules.parallelStream()
                .map(schedule -> {
                    PriceIteration iteration = new PriceIteration(search, region, price);
                    Deployment rough = iteration.run(
                            start,
                            target,
                            new PriceIteration.Schedule(
                                    (int) (schedule.steps() * effort),
                                    schedule.softness(),
                                    schedule.finalSoftness(),
                                    schedule.damping()));
                    Exchange exchange =
                            new Exchange(search, new FlowAppraiser(search, region), allowed, rough, iteration.price());
                    return new Priced(
                            exchange.improve(goal.reserved() ? (int) (ROUNDS * effort / 3) : 0), iteration.price());
                })
                .toList();
        price = results.get(0).price();
        List<Deployment> found = results.stream().map(Priced::deployment).toList();
        if (goal.reserved()) {
            return found;
        }
        // Landing a redeemed cost takes several measurements, so only the more promising result gets them.
        List<Score> scores = search.score(search.searchWorlds(), found);
        return List.of(land(found.get(Score.highest(scores, score -> score.net(price)))));
    }

    /** Trades on the gradient of message passing. A redeemed cost is then brought into the window as worlds measure it. */
    Deployment trade(Deployment start) {
        FlowAppraiser flow = new FlowAppraiser(search, region);
        if (search.goal().reserved()) {
            return new Exchange(search, flow, allowed, start, price).improve((int) (ROUNDS * effort));
        }
        flow.calibrate(start, measure(start));
        return land(new Exchange(search, flow, allowed, start, price).improve((int) (ROUNDS * effort / 3)));
    }

    /** Brings the spend, as the selection worlds measure it, into the window. */
    Deployment land(Deployment start) {
        if (search.goal().reserved()) {
            return start;
        }
        FlowAppraiser flow = new FlowAppraiser(search, region);
        Appraiser measured = new Appraiser() {
            @Override
            public List<Offer> offers(Deployment deployment, double at) {
                return flow.offers(deployment, at);
            }

            @Override
            public List<Score> score(List<Deployment> deployments) {
                return search.selectionScores(deployments);
            }
        };
        return new Exchange(search, measured, allowed, start, price).land();
    }

    /** How far off message passing is on this deployment, as a share of its benefit. */
    double error(Deployment deployment) {
        return Math.abs(new FlowAppraiser(search, region).calibrate(deployment, measure(deployment)) - 1);
    }

    /** Fits message passing to what worlds say of this deployment, and returns how far off it was before. */
    double calibrate(Deployment deployment) {
        int worlds = CALIBRATION_WORLDS * search.tuning().worlds();
        Trial.Result measured = search.simulator(Worlds.Purpose.SEARCH, worlds).trial(deployment, List.of(), true);
        double error = Math.abs(new FlowAppraiser(search, region).calibrate(deployment, measured.base()) - 1);
        region = Calibration.of(region, deployment, measured.activation(), worlds);

        return error;
    }

    /** Trades on true marginal gains; from an empty deployment, a greedy search over bundles. */
    Deployment tradeInWorlds(Deployment start, boolean thorough) {
        SampledAppraiser appraiser = new SampledAppraiser(search, seedCandidates(start), this::saleCandidates);
        return land(new Exchange(search, appraiser, allowed, start, price)
                .improve(thorough ? GREEDY_ROUNDS : SAMPLED_ROUNDS));
    }

    Deployment fineSearch(Deployment start) {
        return new FineSearch(search, allowed, start).run();
    }

    boolean isSmall() {
        return search.users().size() <= FineSearch.MOST_USERS;
    }

    private Outcome measure(Deployment deployment) {
        return search.searchWorlds().compare(List.of(deployment)).get(0).outcome();
    }

    /** The users whose loss is worth measuring in worlds: those that message passing rates worst, or all in a small campaign. */
    private int[] saleCandidates(Deployment deployment) {
        if (isSmall()) {
            return deployment.users();
        }
        return new FlowAppraiser(search, region)
                .sales(deployment, price).stream()
                        .sorted(Comparator.comparingDouble(Offer::rate))
                        .limit(SALE_CANDIDATES)
                        .mapToInt(sale -> sale.move().user())
                        .toArray();
    }

    /** The seeds worth measuring in worlds: those that message passing rates best, or all in a small campaign. */
    private int[] seedCandidates(Deployment deployment) {
        Prices prices = search.prices();
        if (isSmall()) {
            return IntStream.range(0, prices.size())
                    .filter(user -> prices.canSeed()[user] && search.goal().affords(prices.seedCost()[user]))
                    .toArray();
        }
        Ranking ranking = new Ranking(
                (deployment.size() == 0 ? BUDGETS_OF_CANDIDATES : 0.5)
                        * search.goal().budget(),
                LEAST_CANDIDATES);
        for (Offer offer : new FlowAppraiser(search, region).offers(deployment, price / 2)) {
            if (offer.buys() && offer.move().seed()) {
                ranking.offer(new Ranking.Entry(
                        offer.move().user(),
                        0,
                        offer.change().benefit(),
                        offer.change().cost()));
            }
        }
        return Ranking.keys(ranking.bestFirst());
    }
}
