package s3ca.run.load;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import s3ca.graph.GraphFacts;
import s3ca.graph.GraphProfile;
import s3ca.graph.PriceProfile;
import s3ca.graph.Spread;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.ColumnChoices;
import s3ca.input.Table;
import s3ca.model.wording.Labels;
import s3ca.model.wording.UserNames;
import s3ca.run.RunLog;

/**
 * What was read, in words by which a user can check it.
 *
 * @param prices null without a users table
 * @param choices with every further column that is read, such as features and kept columns
 */
public record Inspection(
        List<Inspection.Source> sources,
        GraphFacts graph,
        GraphProfile profile,
        @Nullable PriceProfile prices,
        ColumnChoices choices) {
    private static final int WIDEST = 300;

    /** One thing that is said. */
    public record Line(String label, String text) {
        static List<Line> list(String label, List<String> texts) {
            return IntStream.range(0, texts.size())
                    .mapToObj(at -> new Line(at == 0 ? label : "", texts.get(at)))
                    .toList();
        }
    }

    /**
     * One input.
     *
     * @param table null for a prepared graph
     * @param rows its first rows as they were read, if those were asked for
     */
    public record Source(String label, String name, Table.@Nullable Facts table, List<String> rows) {
        private static final int ROWS = 3;

        public static Source of(String label, Table table, boolean withRows) {
            return new Source(label, table.facts().name(), table.facts(), withRows ? firstRows(table) : List.of());
        }

        private static List<String> firstRows(Table table) {
            List<Column> columns = table.facts().binding().bound();
            return table.scan(row -> columns.stream()
                            .map(column -> column.header() + " " + Labels.quoted(row.text(column)))
                            .collect(Collectors.joining(", ")))
                    .first(ROWS);
        }

        private List<Line> lines(ColumnChoices choices) {
            List<Line> lines = new ArrayList<>();
            lines.add(new Line(label, name + ": " + (table == null ? "a prepared graph" : table.format())));
            if (table != null) {
                Binding binding = table.binding();
                lines.add(new Line(
                        "Columns",
                        binding.bound().stream()
                                .map(column -> column.header() + " from " + binding.label(binding.position(column)))
                                .collect(Collectors.joining(", "))));
                String unused = binding.unused()
                        .filter(position ->
                                !choices.isAlsoUsed(binding.headers().get(position)))
                        .mapToObj(binding::label)
                        .collect(Collectors.joining(", "));
                if (!unused.isEmpty()) {
                    lines.add(new Line("Not used", StringUtils.abbreviate(unused, WIDEST)));
                }
            }
            lines.addAll(Line.list("First rows", rows));
            return lines;
        }
    }

    /** Users go by their ids only if that is asked for. */
    public List<Line> lines(boolean nameUsers) {
        List<Line> lines = new ArrayList<>();
        sources.forEach(source -> lines.addAll(source.lines(choices)));
        lines.add(new Line(
                "Graph", Labels.count(graph.users()) + " users and " + Labels.count(graph.edges()) + " edges"));
        if (graph.edges() > 0) {
            lines.add(new Line(
                    "Both ways",
                    (profile.drawnShare() < 1 && !graph.undirected() ? "about " : "")
                            + Labels.percent(profile.mutualShare()) + " of the edges"));
            lines.add(new Line(
                    "Hubs",
                    profile.users().hubs().stream()
                            .map(hub -> UserNames.either(Labels.quoted(hub.id()), "a user") + " can refer "
                                    + Labels.count(hub.out()))
                            .collect(Collectors.joining(", "))));
            lines.add(new Line("Chances", range(profile.chances()) + sourceOfChances()));
        }
        if (prices != null) {
            lines.add(new Line(
                    "Prices",
                    "benefit " + range(prices.benefit()) + ", seed_cost " + range(prices.seedCost()) + ", coupon_cost "
                            + range(prices.couponCost())));
            lines.add(new Line(
                    "Seeds",
                    Labels.count(prices.seedable()) + " of " + Labels.count(prices.users()) + " users may be seeded; "
                            + Labels.count(prices.users() - graph.users()) + " have no edges"
                            + (prices.customers() == 0
                                    ? ""
                                    : "; " + Labels.count(prices.customers()) + " are customers")));
        }
        return lines.stream()
                .map(line -> new Line(line.label(), UserNames.in(line.text(), nameUsers)))
                .toList();
    }

    /** The lines in two columns, then what is missing, and then all that was assumed or looks wrong. */
    String text(MissingInput missing, RunLog log) {
        List<Line> all = new ArrayList<>(lines(true));
        List<String> lacks = Stream.concat(
                        missing.ofAnyCampaign().stream(),
                        missing.ofProgramme().stream().map(lack -> "for a programme, " + lack))
                .map(log.spelling()::in)
                .toList();
        all.addAll(Line.list("Missing", lacks.isEmpty() ? List.of("nothing") : lacks));
        List<String> notices = log.notices(true);
        all.addAll(Line.list("Notices", notices.isEmpty() ? List.of("none") : notices));
        return all.stream()
                .map(line -> StringUtils.rightPad(line.label(), 12) + line.text())
                .collect(Collectors.joining("\n"));
    }

    private String sourceOfChances() {
        return switch (graph.probability().source()) {
            case COLUMN -> ", from the column";
            case WEIGHTED_CASCADE -> ", as 1 / in-degree";
            case CONSTANT -> ", as set";
            case MODEL -> ", learnt from history";
        };
    }

    private static String range(Spread spread) {
        return Labels.amount(spread.least())
                + (spread.least() == spread.most() ? "" : " to " + Labels.amount(spread.most()));
    }
}
