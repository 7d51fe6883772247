package s3ca.input.detect;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import s3ca.input.Column;
import s3ca.input.IdSpelling;
import s3ca.input.Numbers;
import s3ca.input.Reading;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.model.wording.UserNames;

/** Looks for signs, beyond those of {@link TieEnds}, that other columns or rows of a delimited file hold the ties. */
final class IdColumns {
    private static final String CHOOSE = "; say which columns are the ends, as in ";
    private static final int FEW = 3;

    private final FileHead head;
    private final HeadRows rows;

    IdColumns(FileHead head, HeadRows rows) {
        this.head = head;
        this.rows = rows;
    }

    /**
     * Checks the first two of three or more columns, in a file that does not say which are the ends.
     *
     * @param shortHeader whether a line above names the ends, with one field too few
     */
    void checkFirstTwo(boolean shortHeader, Reading reading) {
        if (shared(0, 1) == 0) {
            String apart = head.name() + ": columns 1 and 2 have no user in common" + CHOOSE;
            if (rows.distinct(0).size() > 1 && overlaps(1, 2)) {
                // Ratings can coincide with small ids.
                BadInputException.require(allAre(2, value -> value.matches("\\d")), apart + TieEnds.naming(2, 3));
                reading.doubtThirdColumn(apart + TieEnds.naming(2, 3));
            }
            BadInputException.require(!namesRelations(), apart + TieEnds.naming(1, 3));
        }
        String labels = head.name() + ": column 1 may only label the rows" + CHOOSE + TieEnds.naming(2, 3) + ", or "
                + TieEnds.naming(1, 2);
        BadInputException.require(
                !shortHeader
                        || rows.distinct(0).size() < rows.size()
                        || ProbabilityColumn.lookLikeChances(rows.values(2)),
                labels);
        if (rows.size() > FEW && countsRows() && overlaps(1, 2)) {
            reading.doubtThirdColumn(labels);
        }
        if (!ProbabilityColumn.lookLikeChances(rows.values(2))) {
            checkLayers(reading);
        }
    }

    /** Multiplex networks have a column of few values, before or between ends that share their ids. */
    private void checkLayers(Reading reading) {
        for (int layer = 0; layer < 2; layer++) {
            int other = 1 - layer;
            int fewest = Math.min(rows.distinct(other).size(), rows.distinct(2).size());
            if (2 * rows.distinct(layer).size() <= fewest && overlaps(other, 2)) {
                reading.doubtThirdColumn(head.name() + ": column " + (layer + 1) + " may number layers or kinds of tie"
                        + CHOOSE + TieEnds.naming(other + 1, 3) + ", or " + TieEnds.naming(1, 2));
            }
        }
    }

    /**
     * Looks for a row that reads like a header: of another table, or of the columns' types. One sign is a notice, since two users may
     * have such names, and two signs are a refusal.
     */
    void checkSecondHeader(List<String> header, int source, int target, Reading reading) {
        Function<FileHead.Line, Stream<String>> ends = row -> Stream.of(row.at(source), row.at(target));
        List<FileHead.Line> data =
                rows.stream().filter(row -> !row.fields().equals(header)).toList();
        data.forEach(row -> {
            if (Column.SRC.isCalled(row.at(source)) && Column.DST.isCalled(row.at(target))) {
                throw new BadInputException(secondHeader(row, source, target));
            }
        });
        Predicate<String> word = id -> !IdSpelling.isMissing(id) && !Numbers.isNumber(id);
        List<FileHead.Line> signs = Stream.of(FirstRow::isHeaderWord, word)
                .flatMap(test -> apart(data, ends, test).stream())
                .toList();
        if (!signs.isEmpty()) {
            FileHead.Line row = signs.get(0);
            int at = data.indexOf(row);
            boolean afterGap = at > 0 && data.get(at - 1).last() + 1 < row.first();
            reading.doubt(
                    secondHeader(row, source, target),
                    signs.size() == 1 && !afterGap && !row.at(source).equals(row.at(target)));
        }
    }

    /** The first of one or two rows whose ends pass a test that no other end does. */
    private static Optional<FileHead.Line> apart(
            List<FileHead.Line> data, Function<FileHead.Line, Stream<String>> ends, Predicate<String> test) {
        List<FileHead.Line> odd =
                data.stream().filter(row -> ends.apply(row).anyMatch(test)).toList();
        boolean found = !odd.isEmpty()
                && odd.size() < FEW
                && data.size() > odd.size() + 1
                && odd.stream().flatMap(ends).allMatch(test)
                && (odd.size() == 1
                        || ends.apply(odd.get(0))
                                .noneMatch(ends.apply(odd.get(1)).toList()::contains));
        return found ? Optional.of(odd.get(0)) : Optional.empty();
    }

    private String secondHeader(FileHead.Line row, int source, int target) {
        return head.where(row.first()) + ": " + UserNames.either(Labels.quoted(row.text()), "it")
                + " looks like a header among the rows; remove it and any other table, or if it is a tie, set "
                + TieEnds.naming(source + 1, target + 1);
    }

    /** Whether the second column stands between the ends, as in "a -> b" and "a knows b". */
    private boolean namesRelations() {
        Set<String> ofUsers =
                rows.distinct(0).stream().map(IdColumns::withoutNumbers).collect(Collectors.toSet());
        return allAre(1, label -> label.matches("\\p{Punct}+"))
                || (allAre(1, label -> !Numbers.isNumber(label) && !ofUsers.contains(withoutNumbers(label)))
                        && shared(0, 2) > 0);
    }

    /** What the ids of one series have in common, such as guest7 and guest12. */
    private static String withoutNumbers(String id) {
        return id.replaceAll("\\d+", "0");
    }

    private boolean allAre(int position, Predicate<String> test) {
        Set<String> values = rows.distinct(position);
        return !values.isEmpty() && values.stream().allMatch(test);
    }

    private boolean countsRows() {
        List<String> values = rows.values(0);
        int from = values.get(0).equals("0") ? 0 : 1;
        return IntStream.range(0, values.size()).allMatch(row -> values.get(row).equals(String.valueOf(from + row)));
    }

    private long shared(int one, int other) {
        return rows.distinct(one).stream()
                .filter(rows.distinct(other)::contains)
                .count();
    }

    private boolean overlaps(int one, int other) {
        long shared = shared(one, other);
        return shared >= 2
                && 5 * shared
                        >= rows.distinct(one).size() + rows.distinct(other).size();
    }
}
