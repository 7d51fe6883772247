package s3ca.input.detect;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import s3ca.input.Numbers;
import s3ca.input.Reading;
import s3ca.input.text.AdjacencyList;
import s3ca.model.BadInputException;

/**
 * Looks at whether the rows of a file without a header, taken together, have the shape of something other than an edge list. A
 * shape that an edge list can well have too is a doubt, and any other a refusal.
 */
final class RowShapes {
    private static final int WIDE = 20;
    private static final int FEW = 3;
    private static final int MANY_GROUPS = 20;
    /** Two ends, a weight and a time. */
    private static final int USUAL_COLUMNS = 4;

    private final FileHead head;
    private final HeadRows rows;

    RowShapes(FileHead head, HeadRows rows) {
        this.head = head;
        this.rows = rows;
    }

    /** Refuses a square of numbers, with or without labels, that has a matrix's diagonal or only its 0 and 1. */
    void refuseMatrix() {
        int width = rows.usualCount();
        for (int labels = 0; labels < 2; labels++) {
            int side = width - labels;
            int above = head.isWhole() ? rows.size() - side : labels;
            if (side >= (head.isWhole() ? FEW : WIDE) && above >= 0 && above <= 1 && rows.size() - above <= side) {
                int left = labels;
                List<List<String>> cells = rows.stream()
                        .skip(above)
                        .map(row ->
                                IntStream.range(left, width).mapToObj(row::at).toList())
                        .toList();
                BadInputException.require(
                        !isMatrix(cells, labels == 1 && above == 1 && hasSameLabels(side)),
                        head.name() + ": is an adjacency matrix" + TieEnds.AS_EDGES);
            }
        }
    }

    /** Whether the first row ends in the first fields of the rows below it. */
    private boolean hasSameLabels(int side) {
        List<String> top = rows.first().fields();
        List<String> left = rows.rest().values(0);
        return top.size() >= side
                && top.subList(top.size() - side, top.size() - side + left.size())
                        .equals(left);
    }

    private static boolean isMatrix(List<List<String>> cells, boolean sameLabels) {
        Set<String> diagonal = IntStream.range(0, cells.size())
                .mapToObj(at -> cells.get(at).get(at))
                .collect(Collectors.toSet());
        return !cells.isEmpty()
                && cells.stream().flatMap(List::stream).allMatch(cell -> cell.isEmpty() || Numbers.isNumber(cell))
                && (sameLabels
                        || cells.get(0).size() >= WIDE
                        || (diagonal.size() == 1 && diagonal.iterator().next().matches("|0([.,]0*(e\\+00)?)?"))
                        || cells.stream().flatMap(List::stream).allMatch(cell -> cell.matches("[01]([.,]0*)?")));
    }

    /** Looks for rows that are a friend and a weight, under comments that say whose. */
    void checkLgl(Reading reading) {
        Map<Integer, FileHead.Line> byLine = rows.stream().collect(Collectors.toMap(FileHead.Line::first, row -> row));
        List<FileHead.Line> owners = head.split(rows.delimiter(), true).stream()
                .filter(comment -> byLine.containsKey(comment.last() + 1))
                .toList();
        if (owners.size() < 2 || owners.get(0).first() > rows.first().first() || rows.usualWidth() > 2) {
            return;
        }
        // An edge list's groups are headed by something unlike its ids, or by the user of the row below.
        boolean likeUsers = owners.stream().allMatch(owner -> {
            String below = requireNonNull(byLine.get(owner.last() + 1)).at(0);
            return owner.width() == 1 && !below.equals(owner.at(0)) && ValueKind.of(below) == ValueKind.of(owner.at(0));
        });
        boolean areFriends = owners.stream().map(owner -> owner.at(0)).anyMatch(rows.distinct(0)::contains);
        Set<String> weights = rows.distinct(1);
        Set<ValueKind> ofUsers = rows.values(0).stream().map(ValueKind::of).collect(Collectors.toSet());
        if (likeUsers
                && (areFriends || owners.size() >= MANY_GROUPS)
                && weights.stream().allMatch(Numbers::isNumber)) {
            reading.doubt(
                    head.name() + ": looks like an LGL graph, whose comments name the user of the rows below"
                            + TieEnds.AS_EDGES,
                    !weights.isEmpty() && weights.stream().map(ValueKind::of).allMatch(ofUsers::contains));
        }
    }

    /** Looks for a row for each user, above the ties among them. */
    void checkSections(Reading reading) {
        String advice = head.name() + ": seems to have a section of nodes before its edges" + TieEnds.AS_EDGES;
        FileHead.Line first = rows.first();
        BadInputException.require(
                !(first.width() == 2
                        && first.isCounts()
                        && startsWithNodes(rows.rest(), first.count(0))
                        && first.count(0) + first.count(1) + 1 == head.countRows(first.count(0) + first.count(1) + 2)),
                advice);
        long unbroken = IntStream.range(0, rows.size())
                .takeWhile(at -> rows.lines().get(at).first() == first.first() + at)
                .count();
        if (startsWithNodes(rows, unbroken)) {
            reading.notices().accept(advice);
        }
    }

    private static boolean startsWithNodes(HeadRows all, long count) {
        Set<String> nodes = all.stream().limit(count).map(row -> row.at(0)).collect(Collectors.toSet());
        return count >= FEW
                && count < all.size()
                && nodes.size() == count
                && all.stream().skip(count).allMatch(row -> nodes.contains(row.at(0)) && nodes.contains(row.at(1)));
    }

    /** Refuses rows that list more users than two. */
    void refuseLists() {
        BadInputException.require(
                lengths() < 2 || !isMetis(), head.name() + ": looks like a METIS graph" + TieEnds.AS_EDGES);
        int usual = rows.usualWidth();
        int widest = rows.stream().mapToInt(FileHead.Line::width).max().orElse(0);
        BadInputException.require(
                !(lengths() > USUAL_COLUMNS || (lengths() >= FEW && widest > usual))
                        && !(widest > FEW && rows.distinct(0).size() == rows.size() && hasFurtherUsers()),
                severalUsers());
        BadInputException.require(!(isWide() && (usual >= WIDE || isEdgeIndex())), tooWide());
    }

    /** As {@link #refuseLists}, for rows whose further fields may as well say something of the tie. */
    void doubtLists(Reading reading) {
        if (ProbabilityColumn.lookLikeChances(rows.values(2))) {
            return;
        }
        if (lengths() >= FEW || hasFurtherUsers()) {
            reading.doubtThirdColumn(severalUsers());
        } else if (isWide()) {
            reading.doubtThirdColumn(tooWide());
        }
    }

    private String severalUsers() {
        return head.name()
                + ": its rows may list several users; if each is a user and then their friends, end the file's name in "
                + AdjacencyList.EXTENSION + ", and if each is one tie, set " + TieEnds.naming(1, 2);
    }

    private String tooWide() {
        return head.name() + ": has no header, and more columns than rows" + TieEnds.AS_EDGES;
    }

    private boolean isWide() {
        return rows.usualWidth() > Math.max(USUAL_COLUMNS, rows.size());
    }

    /** A row of all senders above a row of all receivers, as PyTorch has them. */
    private boolean isEdgeIndex() {
        return rows.size() > 1
                && rows.first().isCounts()
                && rows.rest().first().isCounts()
                && rows.first().fields().stream()
                                .distinct()
                                .filter(rows.rest().first().fields()::contains)
                                .count()
                        >= FEW;
    }

    /** Whether the columns after the second hold users, as many different ones as it does, and seldom one twice in a row. */
    private boolean hasFurtherUsers() {
        Set<String> known = new HashSet<>(rows.values(0));
        known.addAll(rows.values(1));
        long repeating = rows.stream()
                .filter(row ->
                        row.fields().stream().limit(row.width()).distinct().count() < row.width())
                .count();
        return rows.size() >= FEW
                && 10 * repeating < rows.size()
                && IntStream.range(2, Math.max(FEW, rows.usualWidth())).allMatch(at -> holdsUsers(at, known));
    }

    private boolean holdsUsers(int position, Set<String> known) {
        HeadRows reaching = rows.where(row -> row.width() > position);
        long users = reaching.values(position).stream().filter(known::contains).count();
        return 2 * users > reaching.size()
                && 2 * reaching.distinct(position).size() > reaching.distinct(1).size();
    }

    private long lengths() {
        return rows.stream().map(row -> row.fields().size()).distinct().count();
    }

    /** Counts, and then a line of numbers for each user, which is blank for one without friends. */
    private boolean isMetis() {
        FileHead.Line first = rows.first();
        if (first.width() < 2 || first.width() > USUAL_COLUMNS || !rows.stream().allMatch(FileHead.Line::isCounts)) {
            return false;
        }
        long users = first.count(0);
        long listed = rows.rest().stream().mapToLong(FileHead.Line::width).sum();
        return head.isWhole()
                ? users >= rows.size() - 1 && (listed == 2 * first.count(1) || listed == 4 * first.count(1))
                : users > rows.size() && first.count(1) > users && lengths() > FEW;
    }
}
