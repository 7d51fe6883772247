package s3ca.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Wording;
import s3ca.run.result.Rehearsal;

/** A rehearsal in words and tables, the same on its page and on the command line. The page is {@code rehearsal.mustache}. */
public final class RehearsalReport {
    private final Rehearsal rehearsal;
    private final Rehearsal.Mean gain;

    /** Money is rounded to what the runs can tell apart. */
    private final Amounts amounts;

    public RehearsalReport(Rehearsal rehearsal) {
        this.rehearsal = rehearsal;
        gain = Rehearsal.Mean.of(rehearsal.gains(), Rehearsal.Takings::profit);
        amounts = Amounts.within(
                Amounts.currencyIn(rehearsal.facts().settings()),
                Math.max(rehearsal.forecastAtOnce(), rehearsal.budget()),
                gain.error());
    }

    public String html() {
        return Templates.render("rehearsal.mustache", this);
    }

    public String title() {
        return Templates.title(
                rehearsal.facts().settings(),
                "Rehearsal of " + Decision.counted(rehearsal.inWaves().size(), "campaign") + " with a budget of "
                        + amounts.exact(rehearsal.budget()));
    }

    public Wording.Phrases phrases() {
        return rehearsal.facts().terms().wording().phrases();
    }

    public String verdict() {
        String size = amounts.money(Math.abs(gain.value()));
        boolean same = size.equals(amounts.money(0));
        String side = gain.value() > 0 ? " more" : " less";
        return "Launching in " + Decision.counted(rehearsal.waves(), "wave") + " brought "
                + (same ? "about the same profit as" : size + side + " profit than") + " launching everything at once. "
                + luck(same);
    }

    private String luck(boolean same) {
        if (Double.isNaN(gain.error())) {
            return "A single simulated campaign cannot tell whether that is luck.";
        }
        return "That is an average, give or take " + error(gain) + "."
                + (!same && Math.abs(gain.value()) < 2 * gain.error() ? " So the difference may be luck." : "");
    }

    public String timing() {
        return "The time between waves is " + Labels.amount(rehearsal.gap()) + ", and a referral takes "
                + Labels.amount(rehearsal.delay())
                + " on average. Both are in days, unless the past campaigns' log had another unit. Launching at once was forecast to bring a benefit of "
                + amounts.money(rehearsal.forecastAtOnce()) + ".";
    }

    public TextGrid outcomes() {
        Map<String, List<Rehearsal.Takings>> ways = new LinkedHashMap<>();
        ways.put("In waves", rehearsal.outcomes());
        ways.put("At once", rehearsal.atOnce());
        ways.put("At once, knowing the truth", rehearsal.knowingTheTruth());
        ways.values().removeIf(List::isEmpty);
        return TextGrid.of(
                List.of("Launched", "Benefit", "Profit", "Share of the budget paid", "Over budget"),
                ways.entrySet(),
                way -> List.of(
                        way.getKey(),
                        withError(way.getValue(), Rehearsal.Takings::benefit),
                        withError(way.getValue(), Rehearsal.Takings::profit),
                        Labels.percent(Rehearsal.Mean.of(way.getValue(), Rehearsal.Takings::paid)
                                        .value()
                                / rehearsal.budget()),
                        rehearsal.overruns(way.getValue()) + " of "
                                + way.getValue().size()));
    }

    public TextGrid waves() {
        return TextGrid.of(
                List.of("Wave", "Paid", "Committed", "Left", "Forecast", "True benefit", "Not as expected"),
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
                + amounts.exact(audit.booksOff()) + ".";
    }

    public List<String> notices() {
        return rehearsal.facts().notices();
    }

    private String mean(List<Rehearsal.Night> nights, ToDoubleFunction<Rehearsal.Night> figure) {
        double mean = Rehearsal.Mean.of(nights, figure).value();
        return Double.isNaN(mean) ? Figures.NONE : amounts.money(mean);
    }

    private String withError(List<Rehearsal.Takings> outcomes, ToDoubleFunction<Rehearsal.Takings> figure) {
        Rehearsal.Mean mean = Rehearsal.Mean.of(outcomes, figure);
        return amounts.money(mean.value()) + (Double.isNaN(mean.error()) ? "" : " +/- " + error(mean));
    }

    private String error(Rehearsal.Mean mean) {
        return Amounts.within(amounts.currency(), mean.error(), mean.error()).money(mean.error());
    }
}
