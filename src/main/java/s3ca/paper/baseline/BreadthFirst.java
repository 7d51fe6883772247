package s3ca.paper.baseline;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.paper.workingset.WorkingSetScorer;
import s3ca.search.Search;

/**
 * Gives users a coupon for each friend, up to a limit, outwards from the seeds.
 *
 * <p>It is the rule of the paper's limited and unlimited baselines, and linear in the holders' edges, beside costing
 * each batch.
 */
public record BreadthFirst(int limit) implements CouponRule {
    public static final BreadthFirst UNLIMITED = new BreadthFirst(Prices.UNLIMITED);

    private static final int FIRST_BATCH = 16;

    @Override
    public Deployment allocate(Search search, WorkingSetScorer scorer, Deployment seeds) {

        IntLinkedOpenHashSet queue = new IntLinkedOpenHashSet(seeds.seeds());
        IntOpenHashSet seen = new IntOpenHashSet(queue);
        Deployment current = seeds;
        for (int size = FIRST_BATCH; !queue.isEmpty(); size = (int) Math.min(Integer.MAX_VALUE, 4L * size)) {
            IntArrayList batch = new IntArrayList();
            while (!queue.isEmpty() && batch.size() < size) {
                batch.add(queue.removeFirstInt());
            }
            List<Move> moves = new ArrayList<>();
            for (int user : scorer.loader().pullIfRoom(batch.toIntArray())) {
                Move move = current.given(user)
                        .withCoupons(Math.min(limit, scorer.users().prices().couponLimit(user)));
                FriendList list = scorer.users().friendsOf(user);
                int reach = list.withinReach(move.coupons());
                IntStream.range(0, reach).map(list::friend).filter(seen::add).forEach(queue::add);
                if (reach > 0) {
                    moves.add(move);
                }
            }
            Deployment grown = CouponRule.whileAffordable(search, scorer, current, moves);
            if (!grown.equals(current.with(moves))) {
                return grown;
            }
            current = grown;
        }
        return current;
    }
}
