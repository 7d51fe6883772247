package s3ca.api;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import s3ca.model.wording.Spelling;
import s3ca.report.Report;
import s3ca.report.ResultOutput;
import s3ca.run.result.ExplanationJson;
import s3ca.run.result.RunResult;
import s3ca.run.result.SummaryJson;
import s3ca.store.OutputFolder;
import s3ca.store.Storage;

/** A deployment and what it is worth. Every figure comes from worlds that no search saw. */
public final class Result {
    private final RunResult result;

    Result(RunResult result) {
        this.result = result;
    }

    /** A row for each seed or holder, by rising id: id, is_seed, coupons, activation_probability, expected_referrals; in a running campaign, launch too. */
    public Dataset<Row> deployment() {
        return result.tables().deployment();
    }

    /** Benefit and rate against spend; there for a plan that was explained. */
    public Optional<Dataset<Row>> frontier() {
        return result.tables().frontier();
    }

    /** A row for each user who is given something else than before; there for a plan with a previous one, and in a running campaign. */
    public Optional<Dataset<Row>> changes() {
        return result.tables().changes();
    }

    /** Writes a folder like a command's, with its report. Only a folder carries a running campaign's books to the next plan. */
    public void store(String folder, boolean overwrite) throws IOException {
        OutputFolder.write(
                Storage.configuration(result.tables().spark()),
                folder,
                OutputFolder.Kind.RESULT,
                overwrite,
                List.of(),
                new ResultOutput(result, false, Spelling.LIBRARY));
    }

    /** The report, as one page of HTML that needs no network. */
    public String report() {
        return Report.html(result, Spelling.LIBRARY);
    }

    /** The expected benefit. */
    public double benefit() {
        return result.summary().forecast().benefit();
    }

    /** The standard error of the benefit; 0 if it was enumerated. */
    public double benefitStandardError() {
        return result.summary().forecast().benefitError();
    }

    /** Seed cost plus coupon cost, under the chosen cost model. */
    public double totalCost() {
        return result.summary().forecast().totalCost();
    }

    /** Benefit per cost; empty if nothing is spent. */
    public OptionalDouble rate() {
        double rate = result.summary().forecast().rate();
        return Double.isFinite(rate) ? OptionalDouble.of(rate) : OptionalDouble.empty();
    }

    /** The content of {@code summary.json}, as maps, lists, numbers and strings. */
    public Map<String, Object> summary() {
        return SummaryJson.of(result);
    }

    /** What the report draws on beyond the summary. Its keys may change between releases. */
    public Map<String, Object> explanation() {
        return ExplanationJson.of(result.summary());
    }
}
