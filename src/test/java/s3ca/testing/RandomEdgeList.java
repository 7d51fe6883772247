package s3ca.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import s3ca.model.random.Hashing;

/**
 * An ordinary edge list, in a form that the manual of release 0.1 allows.
 *
 * @param edges as {@link Read} gives them
 */
public record RandomEdgeList(String text, List<String> edges) {
    private static final List<String> NAMES = List.of(
            "ava", "bo", "cyd", "dex", "eli", "fay", "gus", "hal", "ida", "jo", "kit", "lou", "max", "nan_li", "oz",
            "pia");
    private static final List<String> HEADERS = List.of("src dst", "source target", "From To", "SOURCE TARGET");

    private record Tie(int from, int to) {}

    public static RandomEdgeList of(long seed) {
        Random random = new Random(Hashing.mix(seed));
        int users = (int) (3 * Math.pow(300, random.nextDouble()));
        String delimiter = pick(random, List.of(",", ",", "\t", " ", ";", "|", "  "));
        List<String> ids = IntStream.range(0, users)
                .mapToObj(spelling(random, delimiter.isBlank()))
                .toList();
        boolean header = random.nextBoolean();
        boolean chances = random.nextInt(3) == 0;
        boolean times = (header || chances) && random.nextInt(3) == 0;
        String quote = random.nextInt(5) == 0 ? "\"" : "";

        List<String> lines = new ArrayList<>();
        if (random.nextInt(4) == 0) {
            lines.add(pick(random, List.of("# Friends as of May", "% exported nightly", "#")));
        }
        if (header) {
            lines.add((pick(random, HEADERS) + (chances ? " probability" : "") + (times ? " since" : ""))
                    .replace(" ", delimiter));
        }
        List<String> edges = new ArrayList<>();
        for (Tie tie : ties(random, users)) {
            List<String> fields = new ArrayList<>(List.of(ids.get(tie.from()), ids.get(tie.to())));
            double chance = (1 + random.nextInt(99)) / 100.0;
            edges.add(String.join(">", fields) + (chances ? "@" + chance : ""));
            if (chances) {
                fields.add(String.valueOf(chance));
            }
            if (times) {
                fields.add(String.valueOf(1_700_000_000 + random.nextInt(1_000_000)));
            }
            lines.add(fields.stream().map(field -> quote + field + quote).collect(Collectors.joining(delimiter)));
            if (random.nextInt(200) == 0) {
                lines.add("");
            }
        }
        Collections.sort(edges);
        String end = pick(random, List.of("\n", "\n", "\r\n"));
        return new RandomEdgeList(
                (random.nextInt(8) == 0 ? "\ufeff" : "") + String.join(end, lines) + (random.nextBoolean() ? end : ""),
                edges);
    }

    private static IntFunction<String> spelling(Random random, boolean withoutSpaces) {
        long first = random.nextLong(1L << 60);
        IntFunction<String> name =
                user -> NAMES.get(user % NAMES.size()) + (user < NAMES.size() ? "" : user / NAMES.size());
        return pick(
                random,
                List.<IntFunction<String>>of(
                        String::valueOf,
                        user -> String.valueOf(user + 1),
                        user -> String.valueOf(first + 7919L * user),
                        user -> "%05d".formatted(user),
                        user -> "u" + user,
                        user -> "user_" + user,
                        name,
                        user -> name.apply(user) + "@example.org",
                        user -> name.apply(user) + (withoutSpaces ? "." : " ") + NAMES.get(user * 7 % NAMES.size()),
                        user -> new UUID(Hashing.mix(first + user), first).toString()));
    }

    /** A tree, a star, a path or a tangle; one way or both; sorted or not. */
    private static List<Tie> ties(Random random, int users) {
        int shape = random.nextInt(5);
        boolean bothWays = random.nextInt(4) == 0;
        Set<Tie> ties = new LinkedHashSet<>();
        for (int row = 0; row < (shape < 3 ? users - 1 : 4 * users); row++) {
            int to = shape < 3 ? row + 1 : random.nextInt(users);
            int from = switch (shape) {
                case 0 -> random.nextInt(to);
                case 1 -> 0;
                case 2 -> row;
                default -> (to + 1 + random.nextInt(users - 1)) % users;
            };
            ties.add(new Tie(from, to));
            if (bothWays) {
                ties.add(new Tie(to, from));
            }
        }
        List<Tie> rows = new ArrayList<>(ties);
        if (random.nextBoolean()) {
            rows.sort(Comparator.comparingInt(Tie::from).thenComparingInt(Tie::to));
        } else {
            Collections.shuffle(rows, random);
        }
        return rows;
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
