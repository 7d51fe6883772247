package s3ca.paper.scoring;

import java.util.Arrays;
import s3ca.model.CouponArithmetic;
import s3ca.model.CouponBilling;
import s3ca.model.FriendList;
import s3ca.model.HandOut;
import s3ca.model.Terms;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Profile;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.cascade.Cascade;
import s3ca.simulation.cascade.Coins;
import s3ca.simulation.scoring.Engine;

/** The paper's cascade. */
public enum PaperEngine implements Engine {
    INSTANCE;

    @Override
    public PaperEvaluator evaluator(ReplicatedGraph graph, CouponBilling billing, boolean exact) {
        return new PaperEvaluator(graph, billing, exact);
    }

    @Override
    public Cascade cascade(Subgraph graph, Coins coins) {
        return new WorldCascade(graph, HandOut.PAPER, coins);
    }

    @Override
    public double joins(Profile profile) {
        return Arrays.stream(profile.activation()).sum();
    }

    @Override
    public double[] couponChances(FriendList friends, int coupons, Terms terms, int hop) {
        double[] handed = new double[friends.size()];
        new CouponArithmetic(CouponArithmetic.EXACT).chances(friends, coupons, handed, 0);
        return handed;
    }
}
