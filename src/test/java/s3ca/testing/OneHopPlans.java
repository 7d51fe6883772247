package s3ca.testing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import s3ca.model.CouponArithmetic;
import s3ca.model.FriendList;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Score;

/** Plans in which only seeds hold coupons. They try every limit of every user, and share no search with any planner. */
public record OneHopPlans(Instance instance, Goal goal) {
    private record Choice(Move move, Score score) {}

    /** The best of all such plans with one seed. Their scores are exact under either cost model. */
    public KeyedDeployment bestSingleSeed() {
        return KeyedDeployment.of(users()
                .flatMap(this::choices)
                .max(Comparator.comparingDouble(choice -> goal.value(choice.score())))
                .map(Choice::move)
                .stream()
                .toList());
    }

    /** Seeds by falling rate, each with the limit of their best rate, as far as that helps. Overlap is ignored. */
    public KeyedDeployment bestSeeds() {
        Comparator<Choice> byRate =
                Comparator.comparingDouble(choice -> choice.score().rate());
        List<Move> bought = new ArrayList<>();
        Score total = Score.ZERO;
        for (Choice choice : users().flatMap(user -> choices(user).max(byRate).stream())
                .sorted(byRate.reversed())
                .toList()) {
            Score with = total.plus(choice.score());
            if (goal.affords(with.cost()) && goal.value(with) > goal.value(total)) {
                bought.add(choice.move());
                total = with;
            }
        }
        return KeyedDeployment.of(bought);
    }

    private Stream<Integer> users() {
        return IntStream.range(0, instance.prices().size())
                .filter(user -> instance.prices().canSeed()[user])
                .boxed();
    }

    private Stream<Choice> choices(int user) {
        Prices prices = instance.prices();
        FriendList list = instance.edges().friendsOf(user);
        int most = prices.couponLimit(user);
        double[][] byCount = new CouponArithmetic(CouponArithmetic.EXACT)
                .byCount(list, most, list.gather(prices.benefit()), list.gather(prices.couponCost()));
        return IntStream.rangeClosed(0, most)
                .mapToObj(coupons -> new Choice(
                        new Move(user, true, coupons),
                        new Score(
                                prices.benefit()[user] + byCount[0][coupons],
                                prices.seedCost()[user] + byCount[1][coupons])))
                .filter(choice -> goal.affords(choice.score().cost()));
    }
}
