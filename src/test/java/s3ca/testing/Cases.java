package s3ca.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.model.Prices;

/** The cases with known answers, among the test resources. */
public final class Cases {
    private Cases() {}

    public static Path path(String name) {
        return Path.of("src/test/resources/cases", name).toAbsolutePath();
    }

    public static List<String> lines(String name) {
        try {
            return Files.readAllLines(path(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The rows under the header. */
    public static List<String[]> rows(String name) {
        return lines(name).stream().skip(1).map(line -> line.split(",")).toList();
    }

    public static Instance instance(String name) {
        List<String[]> users = rows(name + "/users.csv");
        long[] ids = users.stream().mapToLong(row -> Long.parseLong(row[0])).toArray();
        Prices prices = Instance.openPrices(ids.length);
        for (int user = 0; user < ids.length; user++) {
            prices.benefit()[user] = Double.parseDouble(users.get(user)[1]);
            prices.seedCost()[user] = Double.parseDouble(users.get(user)[2]);
            prices.couponCost()[user] = Double.parseDouble(users.get(user)[3]);
        }
        return Instance.of(
                ids,
                rows(name + "/edges.csv").stream()
                        .map(row -> new Instance.Edge(
                                Arrays.binarySearch(ids, Long.parseLong(row[0])),
                                Arrays.binarySearch(ids, Long.parseLong(row[1])),
                                Double.parseDouble(row[2])))
                        .toList(),
                prices);
    }

    /** Reads seeds as "1 2" and coupons as "1:2 4:1". */
    public static Deployment deployment(Instance instance, String seeds, String coupons) {
        Deployment seeded = Deployment.of(Arrays.stream(seeds.split(" "))
                .map(id -> new Move(instance.number(Long.parseLong(id)), true, 0))
                .toList());
        return seeded.with(Arrays.stream(coupons.split(" "))
                .map(pair -> pair.split(":"))
                .map(pair ->
                        seeded.given(instance.number(Long.parseLong(pair[0]))).withCoupons(Integer.parseInt(pair[1])))
                .toList());
    }
}
