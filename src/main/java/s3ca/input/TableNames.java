package s3ca.input;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import s3ca.model.BadInputException;
import s3ca.model.Labels;

/** Picks one table's files or sheets from a folder, an archive or a workbook that also holds other tables. */
public final class TableNames {
    private static final String TIES =
            "edges?|edgelist|links?|arcs|ties|relations|relationships|friends|friendships|referrals";
    private static final String PEOPLE = "nodes?|nodelist|vertices|users?|customers|members|people|prices";
    private static final String JOINS = "logs?|joins|signups|history";
    private static final String INVITES = "invitations?|invites?";
    private static final Pattern PAPERS = word("readme|licen[cs]e|citation|manifest|meta|metadata|gprops|schema|notes");
    private static final Pattern NODE_DATA = word(PEOPLE + "|labels?|feat|features|attributes|groups|communities|ent");

    private TableNames() {}

    /**
     * All of the parts, unless the names of some say that they are something else; a notice lists those left out.
     *
     * @param hasHeader whether a part names the columns that are asked for, which outweighs a name like new_customers.csv
     */
    public static <T> List<T> choose(
            String name, List<T> parts, Function<T, String> pathOf, Predicate<T> hasHeader, Reading reading) {
        Pattern own = word(
                switch (reading.layout()) {
                    case EDGES, TIE_FEATURE -> TIES;
                    case USERS, USER_FEATURE -> PEOPLE;
                    case DEPLOYMENT, IDS -> "deployment|seeds|exclu[a-z]+";
                    case LOG -> JOINS;
                    case INVITATIONS -> INVITES;
                });
        Pattern other = switch (reading.layout()) {
            case EDGES, TIE_FEATURE -> NODE_DATA;
            case USERS, USER_FEATURE -> word(TIES);
            case DEPLOYMENT, IDS -> word(TIES + "|nodes");
            case LOG -> word(TIES + "|" + PEOPLE + "|" + INVITES);
            case INVITATIONS -> word(TIES + "|" + PEOPLE + "|" + JOINS);
        };
        Function<T, String> title = part -> withoutPartitions(pathOf.apply(part));
        Predicate<T> namedOtherwise = part -> {
            String path = title.apply(part);
            return PAPERS.matcher(fileName(path)).find()
                    || (other.matcher(path).find()
                            && !own.matcher(path).find()
                            && !fileName(path).startsWith("out."));
        };
        Predicate<T> namedExactly =
                part -> own.matcher(fileName(title.apply(part)).replaceAll("\\..*|[^a-z]", ""))
                        .matches();
        // The columns of the other layouts, such as an id and a time, are found in any table.
        boolean byHeader = (reading.layout() == Layout.EDGES || reading.layout() == Layout.USERS)
                && parts.size() > 1
                && parts.stream().noneMatch(namedExactly);
        List<T> kept = parts.stream()
                .filter(part -> !namedOtherwise.test(part) || (byHeader && isReadableAnd(hasHeader, part)))
                .toList();
        if (kept.isEmpty() || kept.size() == parts.size()) {
            return parts;
        }
        // Among several tables, edges.csv is the one meant, and group-edges.csv is not.
        List<T> exact = kept.stream().filter(namedExactly).toList();
        boolean severalTables = parts.stream().map(title).anyMatch(other.asPredicate());
        List<T> chosen = severalTables && !exact.isEmpty() ? exact : kept;
        reading.notices()
                .accept(name + ": reading " + listed(chosen.stream().map(pathOf)) + ", and not "
                        + listed(parts.stream()
                                .filter(Predicate.not(Set.copyOf(chosen)::contains))
                                .map(pathOf)));
        return chosen;
    }

    private static <T> boolean isReadableAnd(Predicate<T> test, T part) {
        try {
            return test.test(part);
        } catch (BadInputException e) {
            // A README may be a PDF.
            return false;
        }
    }

    public static String listed(Stream<String> names) {
        return Labels.quoted(names.limit(50).collect(Collectors.joining(", ")), 200);
    }

    private static Pattern word(String choices) {
        return Pattern.compile("(?<![a-z])(" + choices + ")(?![a-z])");
    }

    private static String withoutPartitions(String path) {
        return path.toLowerCase(Locale.ROOT).replaceAll("[^/]*=[^/]*/", "");
    }

    private static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
