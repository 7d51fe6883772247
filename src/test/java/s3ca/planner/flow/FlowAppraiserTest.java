package s3ca.planner.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import s3ca.model.CostModel;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Objective;
import s3ca.model.Score;
import s3ca.planner.Offer;
import s3ca.planner.Search;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;

class FlowAppraiserTest {
    /** On a tree whose edges run both ways, message passing makes no error at all. */
    @Property(seed = "1", tries = 40)
    void onATreeScoresAndOffersAreExact(@ForAll long seed, @ForAll CostModel model) {
        Random random = new Random(seed);
        List<Instance.Edge> edges = new ArrayList<>();
        for (int user = 1; user < 7; user++) {
            int parent = random.nextInt(user);
            edges.add(new Instance.Edge(parent, user, random.nextDouble()));
            edges.add(new Instance.Edge(user, parent, random.nextDouble()));
        }
        Instance priced = Instance.random(seed, 7, 0);
        Instance instance = Instance.of(priced.ids(), edges, priced.prices());
        Search search = new LocalGraph(instance).search(new Goal(1000, Objective.BENEFIT, 0, model), true);
        search.explorer().pull(search.explorer().admit(IntStream.range(0, 7).toArray()));
        Deployment deployment = Deployment.of(instance.randomDeployment(random).entries().stream()
                .map(move -> move.withCoupons(
                        Math.min(move.coupons(), instance.prices().couponLimit(move.user()))))
                .toList());
        FlowAppraiser appraiser = new FlowAppraiser(search, new Region(search.users()));
        Score exact = search.score(search.searchWorlds(), List.of(deployment)).get(0);
        assertThat(appraiser.score(List.of(deployment)).get(0).benefit()).isCloseTo(exact.benefit(), within(0.02));
        for (Offer offer : appraiser.offers(deployment, 0.5)) {
            Score change = search.score(search.searchWorlds(), List.of(deployment.with(List.of(offer.move()))))
                    .get(0)
                    .minus(exact);
            assertThat(offer.change().benefit()).isCloseTo(change.benefit(), within(0.05));
            assertThat(offer.change().cost()).isCloseTo(change.cost(), within(0.05));
        }
    }
}
