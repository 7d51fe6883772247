package s3ca.input;

import static java.util.Objects.requireNonNull;
import static s3ca.input.LooseMatch.folded;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import s3ca.model.wording.Labels;
import s3ca.model.wording.UserNames;
import s3ca.spark.Distributed;

/** The first of the ids in one table that another table lacks. */
public record UnknownIds(IdList some) implements Serializable {
    public static final UnknownIds NONE = new UnknownIds(IdList.of(new long[0]));

    private static final int MOST = 1000;
    private static final int SHOWN = 3;

    /**
     * How they compare with the other table's ids.
     *
     * @param share of them that are ids of the other table, spelt otherwise
     * @param text how they are spelt otherwise, to follow a clause of a message; empty if none is
     */
    public record NearMisses(double share, String text) implements Serializable {}

    /** Some of a list's ids, which may be repeated. */
    public static UnknownIds of(IdList ids, IntStream unknown) {
        return new UnknownIds(ids.select(unknown.distinct().limit(MOST).toArray()));
    }

    /** Those of a list that were not found. */
    public static UnknownIds of(IdList ids, int[] keys) {
        return of(ids, IntStream.range(0, keys.length).filter(at -> keys[at] == IdList.UNKNOWN));
    }

    public UnknownIds plus(UnknownIds later) {
        IdList.Builder both = new IdList.Builder();
        both.addAll(some);
        both.addAll(later.some);
        return of(both.build(), IntStream.range(0, both.size()));
    }

    public boolean isEmpty() {
        return some.size() == 0;
    }

    /** A few of them, to follow a noun in a message. */
    public String examples() {
        return UserNames.either(
                IntStream.range(0, Math.min(SHOWN, some.size()))
                        .mapToObj(at -> Labels.quoted(some.text(at)))
                        .collect(Collectors.joining(", ", ", such as ", "")),
                "");
    }

    /** As {@link #examples}, and how they compare with a graph's ids. That takes a job, unless there are none. */
    public String describe(Distributed<IdList> known) {
        return isEmpty() ? "" : examples() + known.read(this::nearMisses).text();
    }

    /** Takes a pass over the known ids if they are text. */
    public NearMisses nearMisses(IdList known) {
        Map<String, String> twins = new HashMap<>();
        Arrays.stream(LooseMatch.of(some, known).users())
                .forEach(user -> twins.putIfAbsent(folded(known.text(user)), known.text(user)));
        List<String> misspelt = IntStream.range(0, some.size())
                .mapToObj(some::text)
                .filter(id -> twins.containsKey(folded(id)))
                .toList();
        if (misspelt.isEmpty()) {
            return new NearMisses(0, "");
        }
        String id = misspelt.get(0);
        String twin = requireNonNull(twins.get(folded(id)));
        return new NearMisses(
                (double) misspelt.size() / some.size(),
                " ("
                        + UserNames.either(
                                Labels.quoted(id) + " differs from " + Labels.quoted(twin), "one differs from a user's")
                        + " only by "
                        + (id.equalsIgnoreCase(twin) ? "case" : "a leading apostrophe")
                        + (misspelt.size() > 1
                                ? ", and so do " + Labels.count(misspelt.size()) + " of the "
                                        + (some.size() == MOST ? "first " : "") + Labels.count(some.size()) + " ids"
                                : "")
                        + "; spell each id in one way)");
    }
}
