package s3ca.planner.plus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.planner.Appraiser;
import s3ca.planner.Menu;
import s3ca.planner.Offer;
import s3ca.planner.Rungs;
import s3ca.planner.Search;
import s3ca.sampling.Simulator;
import s3ca.sampling.Worlds;

/**
 * Appraises by true marginal gains in the search worlds, and scores in held-out worlds. When the two disagree it samples
 * more worlds, and after that gives up rather than chase luck.
 */
final class SampledAppraiser implements Appraiser {
    private static final int DOUBLINGS = 2;
    private static final int RUNGS = 24;
    private static final int SALE_RUNGS = 2;
    private static final double LEAST_ACTIVATION = 0.002;
    private static final double OPTIMISM = 4;

    private final Search search;
    private final int[] seedCandidates;
    private final Function<Deployment, int[]> saleCandidates;
    private int doublings;

    /** Only a few sales can be measured each round, as each switches off everything downstream. */
    SampledAppraiser(Search search, int[] seedCandidates, Function<Deployment, int[]> saleCandidates) {
        this.saleCandidates = saleCandidates;
        this.search = search;
        this.seedCandidates = seedCandidates;
    }

    @Override
    public List<Score> score(List<Deployment> deployments) {
        return search.score(
                search.simulator(Worlds.Purpose.VALIDATION, search.tuning().worlds() << DOUBLINGS), deployments);
    }

    @Override
    public boolean disappointed() {
        return search.tuning().exact() || doublings++ < DOUBLINGS;
    }

    @Override
    public List<Offer> offers(Deployment deployment, double price) {
        Simulator worlds =
                search.simulator(Worlds.Purpose.SEARCH, search.tuning().worlds() << Math.min(doublings, DOUBLINGS));
        double[] activation = worlds.trial(deployment, List.of(), true).activation();
        double competitive = search.goal().reserved()
                ? Math.min(0.5, price / (OPTIMISM * search.graph().market().bestReturn()))
                : 0;
        double least = search.tuning().exact()
                ? Double.MIN_VALUE
                : Math.max(LEAST_ACTIVATION, Double.isNaN(competitive) ? 0 : competitive);
        List<List<Move>> runs = new ArrayList<>();
        for (int user = 0; user < activation.length; user++) {
            if (activation[user] >= least) {
                runs.add(upwards(deployment.given(user), false));
            }
        }
        for (int user : seedCandidates) {
            if (!deployment.given(user).seed()) {
                runs.add(upwards(deployment.given(user).withSeed(true), true));
            }
        }
        for (int user : saleCandidates.apply(deployment)) {
            Move given = deployment.given(user);
            runs.add(Stream.of(Rungs.down(given, SALE_RUNGS), List.of(given.withCoupons(0), Move.nothing(given.user())))
                    .flatMap(List::stream)
                    .distinct()
                    .filter(move -> !move.equals(given))
                    .toList());
            if (given.seed() && given.coupons() > 0) {
                runs.add(List.of(given.withSeed(false)));
            }
        }
        runs.removeIf(List::isEmpty);
        Map<Integer, Menu> menus = new TreeMap<>();
        for (List<Offer> steps : search.stepOffers(worlds, deployment, runs)) {
            Menu menu = menus.computeIfAbsent(steps.get(0).move().user(), user -> new Menu(price));
            Score total = Score.ZERO;
            for (Offer step : steps) {
                total = total.plus(step.change());
                menu.consider(step.move(), total);
            }
        }
        List<Offer> offers = new ArrayList<>();
        menus.values().forEach(menu -> menu.addTo(offers));
        return offers;
    }

    private List<Move> upwards(Move from, boolean inclusive) {
        List<Move> run = new ArrayList<>(inclusive ? List.of(from) : List.of());
        if (search.users().knowsFriendsOf(from.user())) {
            run.addAll(Rungs.up(from, search.costs().useful(from.user()), RUNGS));
        }
        return run;
    }
}
