package s3ca.input.detect;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import s3ca.input.Layout;
import s3ca.input.Reading;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;

/** Picks one table's files or sheets from a folder, an archive or a workbook that also holds other tables. */
public final class TableNames<T> {
    private static final String TIES =
            "edges?|edgelist|links?|arcs|ties|relations|relationships|friends|friendships|referrals";
    private static final String PEOPLE = "nodes?|nodelist|vertices|users?|customers|members|people|prices";
    private static final String JOINS = "logs?|joins|signups|history";
    private static final String INVITES = "invitations?|invites?";
    private static final Pattern PAPERS = word("readme|licen[cs]e|citation|manifest|meta|metadata|gprops|schema|notes");
    private static final Pattern NODE_DATA = word(PEOPLE + "|labels?|feat|features|attributes|groups|communities|ent");

    private final Function<T, String> pathOf;
    private final Function<T, PartHead> headOf;
    private final Map<T, PartHead> heads = new HashMap<>();
    private final Layout layout;
    private final Pattern own;
    private final Pattern other;

    private TableNames(Function<T, String> pathOf, Function<T, PartHead> headOf, Layout layout) {
        this.pathOf = pathOf;
        this.headOf = headOf;
        this.layout = layout;
        own = word(
                switch (layout) {
                    case EDGES, TIE_FEATURE -> TIES;
                    case USERS, USER_FEATURE, KEPT_COLUMN, CUSTOMERS -> PEOPLE;
                    case DEPLOYMENT, IDS -> "deployment|seeds|exclu[a-z]+";
                    case OFFERS, OFFER_FEATURE -> "offers?";
                    case LOG, RUNNING_LOG -> JOINS;
                    case INVITATIONS -> INVITES;
                    case OUTREACH -> "outreach|invited";
                });
        other = switch (layout) {
            case EDGES, TIE_FEATURE -> NODE_DATA;
            case USERS, USER_FEATURE, KEPT_COLUMN, CUSTOMERS -> word(TIES);
            case DEPLOYMENT, IDS, OFFERS, OFFER_FEATURE -> word(TIES + "|nodes");
            case LOG, RUNNING_LOG -> word(TIES + "|" + PEOPLE + "|" + INVITES);
            case INVITATIONS, OUTREACH -> word(TIES + "|" + PEOPLE + "|" + JOINS);
        };
    }

    /**
     * The files to merge: all, unless the names of some say that they are something else. A notice lists those left out.
     *
     * @param headOf what a part starts with, which outweighs a name like new_customers.csv
     */
    public static <T> List<T> files(
            String name, List<T> parts, Function<T, String> pathOf, Function<T, PartHead> headOf, Reading reading) {
        TableNames<T> names = new TableNames<>(pathOf, headOf, reading.layout());
        List<T> kept = names.choose(name, parts, reading);
        MergedParts.check(name, kept, names::withoutPartitions, names::head, reading);
        return kept;
    }

    /** The sheets that may be meant, by their names alone. */
    public static List<String> sheets(String name, List<String> sheets, Reading reading) {
        return new TableNames<String>(sheet -> sheet, sheet -> PartHead.UNKNOWN, reading.layout())
                .choose(name, sheets, reading);
    }

    public static String listed(Stream<String> names) {
        return Labels.quoted(names.limit(50).collect(Collectors.joining(", ")), 200);
    }

    private List<T> choose(String name, List<T> parts, Reading reading) {
        List<T> sure = byNameAndHeader(parts);
        if (sure.isEmpty() || sure.size() == parts.size()) {
            return parts;
        }
        Set<T> chosen = Stream.concat(exactOnes(parts, sure).stream(), continuing(parts, sure).stream())
                .collect(Collectors.toSet());
        List<T> kept = parts.stream().filter(chosen::contains).toList();
        if (kept.size() < parts.size()) {
            reading.notices()
                    .accept(name + ": reading " + listed(kept.stream().map(pathOf)) + ", and not "
                            + listed(parts.stream()
                                    .filter(part -> !chosen.contains(part))
                                    .map(pathOf)));
        }
        return kept;
    }

    private List<T> byNameAndHeader(List<T> parts) {
        // An id, or an id and a time, is found in any table.
        boolean byContent = layout != Layout.IDS
                && !layout.isLog()
                && parts.size() > 1
                && parts.stream().noneMatch(this::isNamedExactly);
        return parts.stream()
                .filter(part ->
                        !isNamedOtherwise(part) || (byContent && head(part).namesColumns()))
                .toList();
    }

    /** The parts whose names may only say whose rows they hold, as old_customers.csv does and user_items.csv does not. */
    private List<T> continuing(List<T> parts, List<T> sure) {
        if (parts.stream().map(this::title).anyMatch(own.asPredicate())) {
            return List.of();
        }
        Pattern lastWord = Pattern.compile((layout.hasTies() ? word(PEOPLE) : other).pattern() + "[^a-z]*$");
        Predicate<T> isSure = Set.copyOf(sure)::contains;
        return parts.stream()
                .filter(part -> !isSure.test(part)
                        && !isPaper(part)
                        && lastWord.matcher(stem(part)).find()
                        && head(part).continues(head(sure.get(0)), layout))
                .toList();
    }

    /** Among several tables, edges.csv is the one meant, and group-edges.csv is not. */
    private List<T> exactOnes(List<T> parts, List<T> sure) {
        List<T> exact = sure.stream().filter(this::isNamedExactly).toList();
        return !exact.isEmpty() && parts.stream().map(this::title).anyMatch(other.asPredicate()) ? exact : sure;
    }

    private boolean isNamedOtherwise(T part) {
        return isPaper(part)
                || (other.matcher(title(part)).find()
                        && !own.matcher(title(part)).find()
                        && !fileName(part).startsWith("out."));
    }

    private boolean isPaper(T part) {
        return PAPERS.matcher(fileName(part)).find();
    }

    private boolean isNamedExactly(T part) {
        return own.matcher(stem(part).replaceAll("[^a-z]", "")).matches();
    }

    private PartHead head(T part) {
        return heads.computeIfAbsent(part, unseen -> {
            try {
                return headOf.apply(unseen);
            } catch (BadInputException e) {
                // A README may be a PDF.
                return PartHead.UNKNOWN;
            }
        });
    }

    private String withoutPartitions(T part) {
        return pathOf.apply(part).replaceAll("[^/]*=[^/]*/", "");
    }

    private String title(T part) {
        return withoutPartitions(part).toLowerCase(Locale.ROOT);
    }

    private String fileName(T part) {
        return title(part).replaceAll("(?s).*/", "");
    }

    private String stem(T part) {
        return fileName(part).replaceAll("\\..*", "");
    }

    private static Pattern word(String choices) {
        return Pattern.compile("(?<![a-z])(" + choices + ")(?![a-z])");
    }
}
