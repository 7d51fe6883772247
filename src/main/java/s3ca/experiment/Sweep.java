package s3ca.experiment;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import s3ca.model.BadInputException;
import s3ca.model.CostModel;
import s3ca.model.Enums;
import s3ca.options.PlannerKind;
import s3ca.run.load.PlanSettings;

/**
 * One grid of cells and algorithms, and what to plot of it.
 *
 * @param x the column along the plots' horizontal axis
 * @param plots the columns to plot
 */
record Sweep(String name, List<Cell> cells, List<PlannerKind> algorithms, ResultColumn x, List<ResultColumn> plots) {
    static final List<String> OPTIONS = List.of(
            "random-seed", "worlds", "eval-worlds", "objective", "min-spend", "coupon-limit", "working-set", "exact");
    static final List<String> KEYS = Stream.concat(
                    OPTIONS.stream(),
                    Stream.of(
                            "graphs",
                            "algorithms",
                            "budget",
                            "budget-factor",
                            "lambda",
                            "kappa",
                            "programme",
                            "gross-margin",
                            "cost-model",
                            "repetitions",
                            "x",
                            "plots"))
            .toList();

    /** Reads a sweep, keeping only the graphs that are given. */
    static Sweep read(String name, Config sweep, Map<String, Config> graphs) {
        Map<String, String> options = new TreeMap<>();
        OPTIONS.stream().filter(sweep::hasPath).forEach(key -> options.put(key, sweep.getString(key)));
        List<Cell> cells = new ArrayList<>();
        for (String graph : sweep.getStringList("graphs")) {
            Config source = graphs.get(graph);
            if (source != null) {
                cells.addAll(cells(graph, source, sweep, options));
            }
        }
        ResultColumn x = plotted(name, sweep.hasPath("x") ? sweep.getString("x") : "budget");
        List<ResultColumn> plots = values(sweep, "plots", "rate").stream()
                .map(column -> plotted(name, column))
                .toList();
        return new Sweep(
                name,
                cells,
                sweep.getStringList("algorithms").stream()
                        .map(label -> Enums.parse(PlannerKind.class, "algorithm", label))
                        .toList(),
                x,
                plots);
    }

    private static ResultColumn plotted(String sweep, String column) {
        return ResultColumn.numeric(column)
                .orElseThrow(() -> new BadInputException("sweep '" + sweep + "': cannot plot '" + column + "'"));
    }

    private static List<Cell> cells(String graph, Config source, Config sweep, Map<String, String> options) {
        boolean priced = source.hasPath("users");
        BadInputException.require(
                !priced || Stream.of("lambda", "kappa", "programme").noneMatch(sweep::hasPath),
                "graph '" + graph + "' has a users table, so its prices cannot be swept");
        List<Double> budgets = sweep.hasPath("budget")
                ? numbers(sweep, "budget", 0)
                : numbers(sweep, "budget-factor", 1).stream()
                        .map(factor -> BigDecimal.valueOf(factor)
                                .multiply(BigDecimal.valueOf(source.getDouble("budget")))
                                .doubleValue())
                        .toList();
        List<Cell> cells = new ArrayList<>();
        for (int repetition = 1;
                repetition <= (sweep.hasPath("repetitions") ? sweep.getInt("repetitions") : 1);
                repetition++) {
            for (String programme : values(sweep, "programme", "")) {
                boolean recipe = programme.isEmpty();
                // A programme's margin takes the place of lambda.
                for (double ratio : recipe ? numbers(sweep, "lambda", 1) : numbers(sweep, "gross-margin", 0.5)) {
                    for (double kappa : numbers(sweep, "kappa", 10)) {
                        Cell.Pricing pricing = new Cell.Pricing(
                                priced || !recipe ? null : ratio,
                                priced ? null : kappa,
                                recipe ? null : programme,
                                recipe ? null : ratio);
                        for (String model : values(sweep, "cost-model", "reserved")) {
                            for (double budget : budgets) {
                                cells.add(new Cell(
                                        graph,
                                        budget,
                                        pricing,
                                        Enums.parse(CostModel.class, "cost-model", model),
                                        repetition,
                                        options));
                            }
                        }
                    }
                }
            }
        }
        // Settings that are out of range fail here, not hours later.
        cells.forEach(cell -> cell.prices(source));
        cells.forEach(cell -> new PlanSettings(cell.settings(PlannerKind.S3CA_PLUS)).checkPlan());
        return cells;
    }

    private static List<String> values(Config sweep, String key, String otherwise) {
        if (!sweep.hasPath(key)) {
            return List.of(otherwise);
        }
        return sweep.getValue(key).valueType() == ConfigValueType.LIST
                ? sweep.getStringList(key)
                : List.of(sweep.getString(key));
    }

    private static List<Double> numbers(Config sweep, String key, double otherwise) {
        if (!sweep.hasPath(key)) {
            return List.of(otherwise);
        }
        return sweep.getValue(key).valueType() == ConfigValueType.LIST
                ? sweep.getDoubleList(key)
                : List.of(sweep.getDouble(key));
    }
}
