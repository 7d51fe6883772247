package s3ca.paper.exchange;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.paper.gradient.FractionalDeployment;
import s3ca.search.Turnover;

/** Ranks the trades of each deployment that it is shown, from one gradient. */
public final class TradeRanker implements Function<Deployment, RankedTrades> {
    private final MovingGradient gradient;
    private final Goal goal;
    private final Turnover.@Nullable Limit limit;
    private final CouponCharge charge;
    private final FractionalDeployment state;

    private Deployment shown = Deployment.EMPTY;
    private @Nullable RankedTrades last;

    public TradeRanker(MovingGradient gradient, Goal goal, Turnover.@Nullable Limit limit) {
        this.gradient = gradient;
        this.goal = goal;
        this.limit = limit;
        charge = new CouponCharge(goal.billing(), 0);
        state = gradient.options().fractional(Deployment.EMPTY);
    }

    @Override
    public RankedTrades apply(Deployment deployment) {
        if (last != null && deployment.equals(shown)) {
            return last;
        }
        state.become(deployment);
        gradient.moveTo(state, charge);
        shown = deployment;
        last = TradeFinder.ranked(gradient, charge, goal, limit);
        return last;
    }
}
