package s3ca.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import s3ca.model.wording.Labels;
import s3ca.run.result.Rehearsal;

/** A rehearsal in words and tables, the same on its page and on the command line. The page is {@code rehearsal.mustache}. */
public record RehearsalReport(Rehearsal rehearsal) {
    public String html() {
        return Templates.render("rehearsal.mustache", this);
    }

    public String title() {
        return "Rehearsal of " + Labels.count(rehearsal.inWaves().size()) + " campaign(s) with a budget of "
                + Amounts.of(Amounts.currencyIn(rehearsal.facts().settings()), 0, 0)
                        .exact(rehearsal.budget());
    }

    public boolean programme() {
        return rehearsal.facts().terms().terms().isProgramme();
    }

    public String verdict() {
        return "Against one launch, " + rehearsal.waves() + " waves that are " + Labels.amount(rehearsal.gap())
                + " apart add "
                + withError(rehearsal.gains(), Rehearsal.Outcome::benefit) + " of benefit and "
                + withError(rehearsal.gains(), Rehearsal.Outcome::profit)
                + " of profit. A referral takes " + Labels.amount(rehearsal.delay())
                + " on average. One launch was forecast to bring " + Labels.amount(rehearsal.forecastAtOnce()) + ".";
    }

    public TextGrid outcomes() {
        Map<String, List<Rehearsal.Outcome>> ways = new LinkedHashMap<>();
        ways.put("In waves", rehearsal.outcomes());
        ways.put("At once", rehearsal.atOnce());
        ways.put("At once, knowing the truth", rehearsal.knowingTheTruth());
        ways.values().removeIf(List::isEmpty);
        return TextGrid.of(
                List.of("Launched", "Benefit", "Profit", "Budget paid", "Overruns"),
                ways.entrySet(),
                way -> List.of(
                        way.getKey(),
                        withError(way.getValue(), Rehearsal.Outcome::benefit),
                        withError(way.getValue(), Rehearsal.Outcome::profit),
                        Labels.percent(Rehearsal.Mean.of(way.getValue(), Rehearsal.Outcome::paid)
                                        .value()
                                / rehearsal.budget()),
                        rehearsal.overruns(way.getValue()) + " of "
                                + way.getValue().size()));
    }

    public TextGrid waves() {
        return TextGrid.of(
                List.of("Wave", "Paid", "Committed", "Left", "Forecast", "True benefit", "Outside band"),
                IntStream.range(0, rehearsal.waves()).boxed().toList(),
                wave -> {
                    List<Rehearsal.Night> nights = rehearsal.nights(wave);
                    return List.of(
                            Labels.count(wave + 1L),
                            mean(nights, night -> night.books().paid()),
                            mean(nights, night -> night.books().committed()),
                            mean(nights, night -> night.books().left()),
                            mean(nights, Rehearsal.Night::forecast),
                            mean(nights, Rehearsal.Night::trueBenefit),
                            Labels.count(nights.stream()
                                    .filter(Rehearsal.Night::outsideBand)
                                    .count()));
                });
    }

    public String audit() {
        Rehearsal.Audit audit = rehearsal.audit();
        return "Over all nights, " + Labels.count(audit.promisesWithdrawn()) + " promises were withdrawn, "
                + Labels.count(audit.paidTwice()) + " users were paid twice, and the books were off by at most "
                + Labels.amount(audit.booksOff()) + ".";
    }

    public List<String> notices() {
        return rehearsal.facts().notices();
    }

    private static String mean(List<Rehearsal.Night> nights, ToDoubleFunction<Rehearsal.Night> figure) {
        double mean = Rehearsal.Mean.of(nights, figure).value();
        return Double.isNaN(mean) ? Figures.NONE : Labels.amount(mean);
    }

    private static String withError(List<Rehearsal.Outcome> outcomes, ToDoubleFunction<Rehearsal.Outcome> figure) {
        Rehearsal.Mean mean = Rehearsal.Mean.of(outcomes, figure);
        return Labels.amount(mean.value()) + (Double.isNaN(mean.error()) ? "" : " +/- " + Labels.amount(mean.error()));
    }
}
