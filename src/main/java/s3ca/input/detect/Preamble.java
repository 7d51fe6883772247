package s3ca.input.detect;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import s3ca.input.Declared;
import s3ca.input.Layout;
import s3ca.input.Reading;
import s3ca.model.BadInputException;
import s3ca.options.Options;

/**
 * What the comments and titles above an edge list say about it.
 *
 * @param kind the format that they name, or empty
 * @param unweighted whether they say that further columns hold no weights
 */
record Preamble(String kind, Declared declared, boolean unweighted) {
    static final String MATRIX_MARKET = "Matrix Market";
    static final String TWO_KINDS =
            ": declares two kinds of node, such as users and items, so it is not a graph of friends";

    static final String KONECT = "KONECT";
    static final int KONECT_COLUMNS = 4;
    static final Preamble NOTHING = new Preamble("", Declared.NOTHING, false);
    private static final Pattern BANNER = Pattern.compile("%*\\s*matrixmarket\\s.*");
    private static final Pattern KONECT_BANNER = Pattern.compile("(sym|asym|bip)(?:\\s+([a-z]+)\\b.*)?");
    private static final Pattern KONECT_COUNTS = Pattern.compile("(\\d{1,15})(?:\\s+(\\d{1,15})\\s+\\d+)?");
    private static final String LABEL = "[#%\\s]*((graph|network|type|kind)\\W*){0,2}";
    private static final Pattern UNDIRECTED =
            Pattern.compile(LABEL + "(undirected(?!\\W*(false|no|0)\\b)\\b.*|directed\\W+(false|no|0)\\W*)");
    private static final Pattern BIPARTITE =
            Pattern.compile(LABEL + "((un)?directed\\W+)?(bipartite|two-mode)(?!\\W*(false|no|0)\\b)\\b.*");
    private static final Pattern COUNTS =
            Pattern.compile("[#%\\s]*(?:nodes|vertices): ?(\\d{1,15}),?\\s+(?:edges|arcs|links): ?(\\d{1,15})");

    /** Reads the lines before a row, and refuses a file that says it is no graph of friends. */
    static Preamble of(FileHead head, int firstRow, Reading reading) {
        if (reading.layout() != Layout.EDGES || firstRow == 0) {
            return NOTHING;
        }
        List<String> lines = Stream.concat(head.wholeLines(true).stream(), head.wholeLines(false).stream())
                .filter(line -> line.first() < firstRow)
                .sorted(Comparator.comparingInt(FileHead.Line::first))
                .map(line -> line.text().toLowerCase(Locale.ROOT).replace("\"", ""))
                .toList();
        if (lines.isEmpty()) {
            return NOTHING;
        }
        Matcher konect = KONECT_BANNER.matcher(lines.get(0));
        Preamble preamble = BANNER.matcher(lines.get(0)).matches()
                ? matrixMarket(head, lines.get(0))
                : konect.matches() ? konect(head, konect, lines) : remarks(head, lines, reading);
        if (preamble.declared.undirected()) {
            reading.notices().accept(head.name() + " declares that its ties run both ways, and is read so");
        }
        return preamble;
    }

    Preamble with(SizeLine size) {
        return new Preamble(kind, declared.withCounts(size.edges(), size.users()), unweighted);
    }

    private static Preamble matrixMarket(FileHead head, String banner) {
        BadInputException.require(
                banner.contains("coordinate"),
                head.name() + ": is a dense Matrix Market file; only the coordinate format is read");
        boolean symmetric = banner.matches(".*[\\s-](symmetric|hermitian)\\b.*");
        return new Preamble(MATRIX_MARKET, Declared.direction(symmetric), false);
    }

    private static Preamble konect(FileHead head, Matcher banner, List<String> lines) {
        String weights = Objects.requireNonNullElse(banner.group(2), "");
        BadInputException.require(!banner.group(1).equals("bip"), head.name() + TWO_KINDS + " (KONECT's 'bip')");
        BadInputException.require(
                !weights.equals("dynamic"),
                head.name()
                        + ": is a dynamic KONECT network, whose rows also remove ties; export the ties that remain");
        Declared declared = Declared.direction(banner.group(1).equals("sym"));
        Matcher counts = KONECT_COUNTS.matcher(lines.size() > 1 ? lines.get(1) : "");
        return new Preamble(
                KONECT,
                counts.matches()
                        ? declared.withCounts(
                                Long.parseLong(counts.group(1)),
                                counts.group(2) == null ? Declared.NO_COUNT : Long.parseLong(counts.group(2)))
                        : declared,
                weights.equals("unweighted") || weights.equals("positive"));
    }

    /** Free text, as SNAP writes it. */
    private static Preamble remarks(FileHead head, List<String> lines, Reading reading) {
        BadInputException.require(lines.stream().noneMatch(BIPARTITE.asMatchPredicate()), head.name() + TWO_KINDS);
        boolean undirected = lines.stream().anyMatch(UNDIRECTED.asMatchPredicate());
        if (!undirected && lines.stream().anyMatch(line -> line.matches(".*\\b(undirected|symmetric)\\b.*"))) {
            reading.notices()
                    .accept(head.name() + ": its heading speaks of undirected ties; they are read so only with "
                            + Options.UNDIRECTED);
        }
        Declared declared = lines.stream()
                .map(COUNTS::matcher)
                .filter(Matcher::matches)
                .findFirst()
                .map(counts -> new Declared(
                        undirected, Long.parseLong(counts.group(2)), Long.parseLong(counts.group(1)), true))
                .orElse(Declared.direction(undirected));
        return new Preamble("", declared, false);
    }
}
