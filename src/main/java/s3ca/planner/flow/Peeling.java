package s3ca.planner.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.planner.Offer;
import s3ca.planner.Search;
import s3ca.sampling.Outcome;

/** Cuts a deployment down by selling whatever loses least benefit for the money it frees. */
public final class Peeling {
    private static final int ATTEMPTS = 4;

    private final Search search;
    private final FlowAppraiser appraiser;
    private double price;

    public Peeling(Search search) {
        this.search = search;
        appraiser = new FlowAppraiser(search, new Region(search.users()));
    }

    /** Deployments that each contain the one before, about evenly spaced in cost, ending with {@code full}. */
    public List<Deployment> layers(Deployment full, int count) {
        Deque<Deployment> layers = new ArrayDeque<>(List.of(full));
        double total = cost(full);
        for (int layer = count - 1; layer > 0; layer--) {
            Deployment smaller =
                    shrink(layers.getFirst(), cost(layers.getFirst()) - total * layer / count, 0.25 * total / count);
            if (smaller.size() > 0 && !smaller.equals(layers.getFirst())) {
                layers.addFirst(smaller);
            }
        }
        return List.copyOf(layers);
    }

    /** The deployment with about {@code saving} less cost, or up to {@code slack} short of that. */
    public Deployment shrink(Deployment deployment, double saving, double slack) {
        Deployment current = deployment;
        double target = cost(deployment) - saving;
        for (int attempt = 0; attempt < ATTEMPTS && cost(current) > target + slack; attempt++) {
            double excess = cost(current) - target;
            List<Move> sold = new ArrayList<>();
            for (Offer sale : appraiser.sales(current, price).stream()
                    .sorted(Comparator.comparingDouble(Offer::rate))
                    .toList()) {
                if (excess <= 0) {
                    break;
                }
                sold.add(sale.move());
                excess += sale.change().cost();
                price = Math.max(0, sale.rate());
            }
            // Sales too small to free the money mean that the price was too low for the larger ones.
            price *= excess > 0 ? 1.5 : 1.02;
            current = search.users().pruned(current.with(sold));
        }
        return current;
    }

    private double cost(Deployment deployment) {
        return search.goal().reserved()
                ? search.costs().score(deployment, new Outcome(0, 0)).cost()
                : appraiser.score(List.of(deployment)).get(0).cost();
    }
}
