package s3ca.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import s3ca.model.wording.Labels;
import s3ca.options.PlannerKind;
import s3ca.report.Figures;
import s3ca.report.TextGrid;

/** One column against another, with a line for each algorithm that has any point. {@code experiment.js} draws it. */
record Plot(String title, String x, String y, List<Plot.Line> lines) {
    /** By rising x. */
    record Line(String algorithm, List<Point> points) {}

    /**
     * The mean of some runs.
     *
     * @param error one standard error: between repetitions where there are several, and else of the simulation
     */
    record Point(double x, double mean, double error) {}

    static Plot of(String title, ResultColumn x, ResultColumn y, List<ResultRow> rows) {
        Map<PlannerKind, Map<Double, List<ResultRow>>> groups = rows.stream()
                .filter(row -> !Double.isNaN(row.number(x)) && !Double.isNaN(row.number(y)))
                .collect(Collectors.groupingBy(
                        ResultRow::algorithm,
                        LinkedHashMap::new,
                        Collectors.groupingBy(row -> row.number(x), TreeMap::new, Collectors.toList())));
        List<Line> lines = new ArrayList<>();
        groups.forEach((algorithm, byX) -> lines.add(new Line(
                Labels.of(algorithm),
                byX.entrySet().stream()
                        .map(runs -> point(runs.getKey(), y, runs.getValue()))
                        .toList())));
        return new Plot(title, x.label(), y.label(), lines);
    }

    /** The means, with a row for each line. */
    TextGrid table() {
        List<Double> xs = lines.stream()
                .flatMap(line -> line.points().stream())
                .map(Point::x)
                .distinct()
                .sorted()
                .toList();
        return TextGrid.of(
                Stream.concat(Stream.of(x), xs.stream().map(Labels::amount)).toList(),
                lines,
                line -> Stream.concat(Stream.of(line.algorithm()), xs.stream().map(at -> meanAt(at, line)))
                        .toList());
    }

    private static String meanAt(double x, Line line) {
        return line.points().stream()
                .filter(point -> point.x() == x)
                .map(point -> String.format(Locale.ROOT, point.mean() < 1000 ? "%.4g" : "%,.0f", point.mean()))
                .findFirst()
                .orElse(Figures.NONE);
    }

    private static Point point(double at, ResultColumn y, List<ResultRow> runs) {
        SummaryStatistics values = new SummaryStatistics();
        runs.forEach(row -> values.addValue(row.number(y)));
        return new Point(
                at,
                values.getMean(),
                runs.size() > 1
                        ? Math.sqrt(values.getVariance() / runs.size())
                        : y.standardError().map(runs.get(0)::number).orElse(0.0));
    }
}
