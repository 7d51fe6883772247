package s3ca.campaign;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import s3ca.model.wording.Labels;

/** How often each of some values occurs, for a notice. */
record Tally<T extends Comparable<T>>(Map<T, Long> counts) {
    private static final int SHOWN = 3;

    static <T extends Comparable<T>> Tally<T> of(Stream<T> values) {
        Map<T, Long> counts = values.collect(Collectors.groupingBy(value -> value, Collectors.counting()));
        return new Tally<>(counts);
    }

    long total() {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    String commonest(Function<T, String> text) {
        return counts.entrySet().stream()
                        .sorted(Map.Entry.<T, Long>comparingByValue().reversed().thenComparing(Map.Entry::getKey))
                        .limit(SHOWN)
                        .map(entry ->
                                Labels.quoted(text.apply(entry.getKey())) + " (" + Labels.count(entry.getValue()) + ")")
                        .collect(Collectors.joining(", "))
                + (counts.size() > SHOWN ? " and " + Labels.count(counts.size() - SHOWN) + " more" : "");
    }
}
