package s3ca.programme.scoring;

import java.util.Arrays;
import java.util.stream.IntStream;
import s3ca.model.CouponBilling;
import s3ca.model.FriendList;
import s3ca.model.Terms;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Profile;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.cascade.Cascade;
import s3ca.simulation.cascade.Coins;
import s3ca.simulation.scoring.Engine;
import s3ca.simulation.scoring.Evaluator;

/** A programme, played event by event. */
public enum ProgrammeEngine implements Engine {
    INSTANCE;

    @Override
    public Evaluator evaluator(ReplicatedGraph graph, CouponBilling billing, boolean exact) {
        return new ProgrammeEvaluator(graph, billing);
    }

    @Override
    public Cascade cascade(Subgraph graph, Coins coins) {
        return new ProgrammeCascade(graph, coins);
    }

    /** The hops leave out those who would have come anyway. */
    @Override
    public double joins(Profile profile) {
        return Arrays.stream(profile.reachByHop()).sum();
    }

    @Override
    public double[] couponChances(FriendList friends, int coupons, Terms terms, int hop) {
        double inTime = terms.inTime(hop + 1) / (hop == 0 ? 1 : terms.inTime(hop));
        double turningUp = inTime
                * IntStream.range(0, friends.size())
                        .mapToDouble(friends::probability)
                        .sum();
        double share = inTime * FirstCome.share(coupons, friends.size(), turningUp);
        return IntStream.range(0, friends.size())
                .mapToDouble(position -> share * friends.probability(position))
                .toArray();
    }
}
