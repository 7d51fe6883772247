package s3ca.run.load;

import java.util.List;
import s3ca.graph.DefaultPrices;

/**
 * What the input says, as against what would have to be made up.
 *
 * @param lackingPrices what to say of each price that is given for nobody while others are; no recipe makes up for those
 * @param prices whether there are any, or made-up ones were asked for
 * @param chances whether there are any, or a guess was asked for
 * @param customers whether it says who is one
 */
public record Supplied(
        List<String> lackingPrices, boolean prices, boolean chances, boolean customers, DefaultPrices defaults) {
    Supplied withMadeUpPrices() {
        return new Supplied(List.of(), true, chances, false, DefaultPrices.NONE);
    }
}
