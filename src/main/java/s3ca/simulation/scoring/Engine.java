package s3ca.simulation.scoring;

import java.io.Serializable;
import s3ca.model.CouponBilling;
import s3ca.model.FriendList;
import s3ca.model.Terms;
import s3ca.model.random.Hashing;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Profile;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.cascade.Cascade;
import s3ca.simulation.cascade.Coins;
import s3ca.simulation.cascade.DrawnCoins;
import s3ca.simulation.cascade.EdgeSampler;
import s3ca.simulation.cascade.LiftedCoins;
import s3ca.simulation.chances.ChanceUncertainty;

/** How the campaigns of one model are played and scored. It goes to the executors with their tasks. */
public interface Engine extends Serializable {
    Evaluator evaluator(ReplicatedGraph graph, CouponBilling billing, boolean exact);

    Cascade cascade(Subgraph graph, Coins coins);

    /** The users whom a campaign adds, with any customers whom it enrols. */
    double joins(Profile profile);

    /** About each friend's chance of getting a coupon from a user who joined so many hops from a seed. */
    double[] couponChances(FriendList friends, int coupons, Terms terms, int hop);

    default Cascade cascade(Subgraph graph) {
        return scaled(graph, 1);
    }

    /** With every probability so many times as high, up to 1. */
    default Cascade scaled(Subgraph graph, double scale) {
        return cascade(graph, new EdgeSampler(graph, scale));
    }

    /** With every edge's hazard so many times as high. */
    default Cascade lifted(Subgraph graph, double lift) {
        return cascade(graph, new LiftedCoins(graph, lift));
    }

    /** Under one draw of a model's chances, whose uncertainty is in the graph's numbers. */
    default Cascade drawn(Subgraph graph, ChanceUncertainty uncertainty, long key, int draw) {
        long own = Hashing.combine(key, draw);
        return cascade(
                        uncertainty.participation().drawn(graph, own, draw),
                        new DrawnCoins(graph, uncertainty, own, draw))
                .forecastAt(graph.prices());
    }
}
