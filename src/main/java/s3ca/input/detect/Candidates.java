package s3ca.input.detect;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.Layout;
import s3ca.input.Reading;

/** Says which headers of a table could be one of our columns, by their names alone. */
record Candidates(Reading reading, List<String> headers) {
    private static final String PERSON = "(user|customer|member)?(id|email|name)?";
    private static final Map<Column, Pattern> REFERRAL = Map.of(
            Column.SRC,
            Pattern.compile("(referr?er|inviter|sender|advocate|referredby|invitedby)" + PERSON + "|start(id|node)"),
            Column.DST,
            Pattern.compile("(referee|referred|invitee|invited|recipient|receiver|friend)" + PERSON + "|end(id|node)"));

    /** The positions with the best claim: the name that the user gave, or else our own, or else a usual one. */
    List<Integer> best(Column column) {
        List<Integer> given = given(column);
        return given.isEmpty() ? byUsualNames(column).findFirst().orElse(List.of()) : given;
    }

    /** Those with a lesser claim, unless the user has chosen, or reads them as something else. */
    List<Integer> others(Column column) {
        return !given(column).isEmpty()
                ? List.of()
                : byUsualNames(column)
                        .skip(1)
                        .flatMap(List::stream)
                        .filter(position -> !best(column).contains(position)
                                && !reading.options().choices().isAlsoUsed(plain(position)))
                        .distinct()
                        .toList();
    }

    /** Whether both ends of a referral are named. One alone could be a user's name, or beside a column that means anything. */
    boolean nameReferral() {
        return REFERRAL.values().stream()
                .noneMatch(role -> matching(role.asMatchPredicate()).isEmpty());
    }

    /** Whether other tables have this column too, so that a name given for all of them need not be in this one. */
    boolean isShared(Column column) {
        Layout layout = reading.layout();
        return !column.isNamedByUser()
                && !reading.options().choices().of(layout).containsKey(column)
                && (column == Column.ID
                        || layout == Layout.OUTREACH
                        || (layout == Layout.INVITATIONS && column != Column.ACCEPTED));
    }

    private List<Integer> given(Column column) {
        String mapped = reading.options().columns().get(column);
        if (mapped != null && column.isNamedByUser() && Collections.frequency(headers, mapped) == 1) {
            // Its name is all there is to go by, and may be only punctuation or a number.
            return List.of(headers.indexOf(mapped));
        }
        return mapped == null || isNumbered(column) ? List.of() : matching(Column.plain(mapped)::equals);
    }

    private Stream<List<Integer>> byUsualNames(Column column) {
        if (column.isNamedByUser()
                || (reading.options().columns().containsKey(column) && !isShared(column) && !isNumbered(column))) {
            return Stream.empty();
        }
        Column role = !reading.layout().isLog()
                ? column
                : column == Column.ID ? Column.DST : column == Column.REFERRER ? Column.SRC : column;
        return Stream.of(
                        matching(Column.plain(column.header())::equals),
                        matching(column.synonyms()::contains),
                        REFERRAL.containsKey(role) && nameReferral()
                                ? matching(requireNonNull(REFERRAL.get(role)).asMatchPredicate())
                                : List.<Integer>of())
                .filter(found -> !found.isEmpty())
                .map(this::withoutNames);
    }

    /** A name beside an id only describes it. */
    private List<Integer> withoutNames(List<Integer> found) {
        List<Integer> ids = found.stream()
                .filter(position -> !plain(position).endsWith("name"))
                .toList();
        return ids.isEmpty() ? found : ids;
    }

    private boolean isNumbered(Column column) {
        return reading.options().position(column) != Binding.ABSENT;
    }

    private List<Integer> matching(Predicate<String> wanted) {
        return IntStream.range(0, headers.size())
                .filter(position -> wanted.test(plain(position)))
                .boxed()
                .toList();
    }

    private String plain(int position) {
        return Column.plain(headers.get(position));
    }
}
