package s3ca.paper.exchange;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import s3ca.model.Prices;
import s3ca.paper.gradient.CouponOptions;
import s3ca.paper.gradient.FractionalDeployment;
import s3ca.paper.gradient.Gradient;
import s3ca.paper.gradient.MarginalGains;

/** The gradient at the deployment that a search has come to. */
public final class MovingGradient {
    private final Prices prices;
    private final CouponOptions options;
    private final Gradient source;
    private @Nullable MarginalGains gains;
    private @Nullable FractionalDeployment about;

    public MovingGradient(Prices prices, CouponOptions options, Gradient source) {
        this.prices = prices;
        this.options = options;
        this.source = source;
    }

    /** Works out the gains at a deployment. It may start from those at the last one. */
    public void moveTo(FractionalDeployment deployment, CouponCharge charge) {
        MarginalGains before = gains;
        double[] slopes = new double[prices.size()];
        Arrays.setAll(
                slopes,
                user -> charge.slope(
                        prices.couponCost()[user],
                        options.reserved(user, options.option(user, deployment.referredCoupons()[user])),
                        before == null ? 1 : before.reached(user)));
        gains = source.at(deployment, slopes);
        about = deployment;
    }

    public Prices prices() {
        return prices;
    }

    public CouponOptions options() {
        return options;
    }

    public MarginalGains gains() {
        return requireNonNull(gains);
    }

    public FractionalDeployment about() {
        return requireNonNull(about);
    }
}
