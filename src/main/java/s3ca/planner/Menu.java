package s3ca.planner;

import java.util.List;
import org.jspecify.annotations.Nullable;
import s3ca.model.Goal;
import s3ca.model.Move;
import s3ca.model.Score;

/** Picks, from all that could be given to one user instead, the best purchase and the best sale at a price. */
public final class Menu {
    private final double price;
    private @Nullable Offer purchase;
    private @Nullable Offer sale;

    public Menu(double price) {
        this.price = price;
    }

    public void consider(Move move, Score change) {
        Offer offer = new Offer(move, change);
        if (offer.buys()) {
            if (change.benefit() > Goal.ROUNDING * change.cost() && (purchase == null || beats(offer, purchase, 1))) {
                purchase = offer;
            }
        } else if (change.cost() < 0 && (sale == null || beats(offer, sale, -1))) {
            sale = offer;
        }
    }

    public void addTo(List<Offer> offers) {
        if (purchase != null) {
            offers.add(purchase);
        }
        if (sale != null) {
            offers.add(sale);
        }
    }

    /** The larger net gain where there is one to be had, else the rate nearer to the price. */
    private boolean beats(Offer offer, Offer best, int direction) {
        double net = offer.change().net(price);
        double bestNet = best.change().net(price);
        return Math.max(net, bestNet) > 0 ? net > bestNet : direction * offer.rate() > direction * best.rate();
    }
}
