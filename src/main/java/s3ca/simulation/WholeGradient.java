package s3ca.simulation;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.FractionalDeployment;
import s3ca.model.Prices;

/** A gradient that is at hand for all users, as a single range. */
public final class WholeGradient implements GradientByRange {
    private final Prices prices;
    private final CouponOptions options;
    private final Gradient source;
    private @Nullable Range last;

    public WholeGradient(Prices prices, CouponOptions options, Gradient source) {
        this.prices = prices;
        this.options = options;
        this.source = source;
    }

    @Override
    public int ranges() {
        return 1;
    }

    @Override
    public FractionalDeployment fractional(Deployment deployment) {
        return options.fractional(deployment);
    }

    @Override
    public void moveTo(FractionalDeployment deployment, ReferralCost cost) {
        Range before = last;
        double[] slopes = new double[prices.size()];
        Arrays.setAll(
                slopes,
                user -> cost.slope(
                        prices.couponCost()[user],
                        options.reserved(user, options.option(user, deployment.referredCoupons()[user])),
                        before == null ? 1 : before.gains().reached(user)));
        last = new Range(0, prices, source.at(deployment, slopes), deployment);
    }

    @Override
    public <R> List<R> read(Reader<R> reader) {
        return List.of(reader.read(requireNonNull(last)));
    }
}
