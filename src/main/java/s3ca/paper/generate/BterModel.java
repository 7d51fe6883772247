package s3ca.paper.generate;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import s3ca.model.random.RandomStream;
import s3ca.spark.EdgeBatch;

/**
 * A two-level random graph, after BTER (Seshadhri, Kolda and Pinar). Users are ranked by a power law of wanted degrees.
 * Neighbours in rank form communities just large enough for that degree, linked with one density, which sets the
 * clustering. The degree left over goes to links across the graph, in proportion to the product of what both ends have
 * left.
 *
 * <p>Time is about linear in the edges made.
 */
final class BterModel implements Serializable {
    private static final int LARGEST_COMMUNITY = 1000;
    private static final int CALIBRATIONS = 25;
    private static final double CLOSE_ENOUGH = 0.001;
    /** A prime above any number of users, so that multiplying by it shuffles them. */
    private static final long SHUFFLE = 1_000_000_007;

    private final long seed;
    private final double density;
    private final int[] communityStart;
    /** What each rank has left for links across the graph, and the most that any later rank has. */
    private final double[] spare;

    private final double[] ceiling;
    private final double totalSpare;

    private BterModel(GraphRecipe recipe, double[] shape, double scale, double density) {
        this.density = density;
        seed = recipe.seed();
        int users = recipe.nodes();
        double most = Math.min(users - 1, Math.max(users / 12.0, 8.0 * recipe.edges() / users + 20));
        communityStart = new int[users];
        spare = new double[users];
        ceiling = new double[users + 1];
        int end = users;
        while (end > 0) {
            double least = Math.min(most, scale * shape[end - 1]);
            int start =
                    least < 1.5 || least > LARGEST_COMMUNITY ? end - 1 : Math.max(0, end - (int) Math.round(least) - 1);
            for (int rank = end - 1; rank >= start; rank--) {
                communityStart[rank] = start;
                spare[rank] = Math.max(0, Math.min(most, scale * shape[rank]) - density * (end - start - 1));
                ceiling[rank] = Math.max(spare[rank], ceiling[rank + 1]);
            }
            end = start;
        }
        totalSpare = Math.max(Double.MIN_NORMAL, Arrays.stream(spare).sum());
    }

    /** The model whose expected number of edges is {@code edges}. */
    static BterModel fit(GraphRecipe recipe, double edges, double density) {
        double[] shape = IntStream.range(0, recipe.nodes())
                .mapToDouble(rank -> StrictMath.pow((rank + 0.5) / recipe.nodes(), -1 / (recipe.exponent() - 1)))
                .toArray();
        double scale = 1;
        BterModel model = new BterModel(recipe, shape, scale, density);
        for (int step = 0; step < CALIBRATIONS; step++) {
            double shortfall = edges / model.expectedEdges();
            if (Math.abs(shortfall - 1) < CLOSE_ENOUGH) {
                break;
            }
            scale *= StrictMath.pow(shortfall, 1.2);
            model = new BterModel(recipe, shape, scale, density);
        }
        return model;
    }

    /** The links that every {@code stride}th user from {@code first} on makes to users of earlier rank. */
    EdgeBatch links(int first, int stride) {
        LongArrayList links = new LongArrayList();
        for (long next = first; next < spare.length; next += stride) {
            int rank = (int) next;
            RandomStream random = new RandomStream(seed, rank);
            int before = links.size();
            for (int other = communityStart[rank]; other < rank; other++) {
                if (random.nextDouble() < density) {
                    links.add(link(rank, other));
                }
            }
            for (int other = 0; other < rank && spare[rank] * ceiling[other] > 0; other++) {
                double highest = Math.min(1, spare[rank] * ceiling[other] / totalSpare);
                other += random.failures(highest, rank);
                if (other < rank && random.nextDouble() * highest < spare[rank] * spare[other] / totalSpare) {
                    links.add(link(rank, other));
                }
            }
            // Everyone has a friend. Ranks are drawn about evenly in their logarithm, which favours hubs.
            if (links.size() == before && rank > 0 && (communityStart[rank] < rank || isAlone(rank))) {
                links.add(link(rank, (int) StrictMath.pow(rank + 1.0, random.nextDouble()) - 1));
            }
        }
        return new EdgeBatch(links.toLongArray(), new double[0]);
    }

    private boolean isAlone(int rank) {
        return rank + 1 == spare.length || communityStart[rank + 1] != rank || density < 0.5;
    }

    private long link(int rank, int other) {
        return EdgeBatch.edge((int) (rank * SHUFFLE % spare.length), (int) (other * SHUFFLE % spare.length));
    }

    private double expectedEdges() {
        double[] before = new double[spare.length + 1];
        double links = 0;
        int sure = 0;
        for (int rank = 0; rank < spare.length; rank++) {
            before[rank + 1] = before[rank] + spare[rank];
            while (sure > 0 && spare[rank] * ceiling[sure - 1] < totalSpare) {
                sure--;
            }
            while (sure < rank && spare[rank] * ceiling[sure] >= totalSpare) {
                sure++;
            }
            double across = sure + spare[rank] * (before[rank] - before[sure]) / totalSpare;
            int neighbours = rank - communityStart[rank];
            links += across
                    + density * neighbours
                    + (neighbours > 0 || isAlone(rank) ? StrictMath.exp(-across - density * neighbours) : 0);
        }
        return 2 * links;
    }
}
