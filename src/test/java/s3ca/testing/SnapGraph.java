package s3ca.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.math3.random.MersenneTwister;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.wording.Labels;

/** The two public graphs, with the prices that the reference figures were measured on. */
public enum SnapGraph {
    FACEBOOK("facebook_combined.txt", true, 10, 2, 10_000),
    EPINIONS("soc-Epinions1.txt.gz", false, 20, 4, 50_000);

    private final String file;
    private final boolean undirected;
    private final double mu;
    private final double sigma;
    private final double budget;

    SnapGraph(String file, boolean undirected, double mu, double sigma, double budget) {
        this.file = file;
        this.undirected = undirected;
        this.mu = mu;
        this.sigma = sigma;
        this.budget = budget;
    }

    public double budget() {
        return budget;
    }

    public boolean undirected() {
        return undirected;
    }

    public Path path() {
        return Path.of(System.getProperty("s3ca.data", ""), file);
    }

    public void assumePresent() {
        assumeTrue(Files.exists(path()), "skipped: set -Ds3ca.data to the folder that holds " + file);
    }

    /** Benefits are those of Python's {@code random.Random(1).gauss}, in order of id. */
    public Instance load(double lambda, double kappa) {
        List<long[]> pairs = pairs();
        long[] ids =
                pairs.stream().flatMapToLong(Arrays::stream).distinct().sorted().toArray();
        long[] packed = pairs.stream()
                .filter(pair -> pair[0] != pair[1])
                .flatMapToLong(pair -> {
                    long from = Arrays.binarySearch(ids, pair[0]);
                    long to = Arrays.binarySearch(ids, pair[1]);
                    return undirected
                            ? LongStream.of(from << 32 | to, to << 32 | from)
                            : LongStream.of(from << 32 | to);
                })
                .distinct()
                .toArray();
        int[] inDegree = new int[ids.length];
        Arrays.stream(packed).forEach(edge -> inDegree[(int) edge]++);
        Instance instance = Instance.of(
                ids,
                Arrays.stream(packed)
                        .mapToObj(edge -> new Instance.Edge((int) (edge >> 32), (int) edge, 1.0 / inDegree[(int) edge]))
                        .toList(),
                Instance.openPrices(ids.length));
        Prices prices = instance.prices();
        MersenneTwister twister = new MersenneTwister(new int[] {1});
        double angle = 0;
        double radius = 0;
        for (int user = 0; user < ids.length; user++) {
            if (user % 2 == 0) {
                angle = 2 * Math.PI * uniform(twister);
                radius = Math.sqrt(-2 * Math.log(1 - uniform(twister)));
            }
            prices.benefit()[user] =
                    Math.max(0, mu + sigma * radius * (user % 2 == 0 ? Math.cos(angle) : Math.sin(angle)));
        }
        double total = Arrays.stream(prices.benefit()).sum();
        double perFriend = kappa
                * total
                / Arrays.stream(prices.degree())
                        .map(degree -> Math.max(1, degree))
                        .sum();
        Arrays.setAll(prices.seedCost(), user -> perFriend * Math.max(1, prices.degree()[user]));
        Arrays.fill(prices.couponCost(), total / lambda / ids.length);
        return instance;
    }

    /** Writes those prices as a users table, to six decimals. */
    public Path writeUsers(double lambda, double kappa, Path file) throws IOException {
        Instance instance = load(lambda, kappa);
        Prices prices = instance.prices();
        return Files.write(
                file,
                Stream.concat(
                                Stream.of("id,benefit,seed_cost,coupon_cost"),
                                IntStream.range(0, prices.size())
                                        .mapToObj(user -> String.format(
                                                Locale.ROOT,
                                                "%d,%.6f,%.6f,%.6f",
                                                instance.ids()[user],
                                                prices.benefit()[user],
                                                prices.seedCost()[user],
                                                prices.couponCost()[user])))
                        .toList());
    }

    /** The 50 seeds of the spread cases, with a coupon for every friend of every user. */
    public Deployment fiftySeeds(Instance instance) {
        return open(
                instance,
                Cases.lines(Labels.of(this) + "-50-seeds.txt").stream()
                        .mapToInt(id -> instance.number(Long.parseLong(id)))
                        .toArray());
    }

    /** These seeds, with a coupon for every friend of every user. */
    public Deployment open(Instance instance, int[] seeds) {
        IntSet seeded = new IntOpenHashSet(seeds);
        return Deployment.of(IntStream.range(0, instance.ids().length)
                .mapToObj(user ->
                        new Move(user, seeded.contains(user), instance.prices().degree()[user]))
                .toList());
    }

    private static double uniform(MersenneTwister twister) {
        return ((twister.nextInt() >>> 5) * 0x1p26 + (twister.nextInt() >>> 6)) * 0x1p-53;
    }

    private List<long[]> pairs() {
        try (InputStream raw = Files.newInputStream(path());
                BufferedReader lines = new BufferedReader(
                        new InputStreamReader(file.endsWith(".gz") ? new GZIPInputStream(raw) : raw, UTF_8))) {
            return lines.lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> Arrays.stream(line.trim().split("\\s+"))
                            .mapToLong(Long::parseLong)
                            .toArray())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
