package s3ca.run.result;

import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Frontier;
import s3ca.campaign.CampaignFolder;
import s3ca.campaign.Launched;
import s3ca.run.load.Exclusions;
import s3ca.store.RowSource;

/** A result's tables, which become data frames when asked for. */
public final class ResultTables {
    private final SparkSession spark;
    private final RowSource deployment;
    private final @Nullable Frontier frontier;
    private final @Nullable RowSource changes;
    private final @Nullable Launched launched;
    private final Exclusions excluded;
    private final RowNames names;

    /** What only a later run reads. The first is null unless the campaign is running. */
    public record Kept(@Nullable Launched launched, Exclusions excluded) {}

    public ResultTables(
            SparkSession spark,
            DeploymentRows deployment,
            @Nullable Frontier frontier,
            @Nullable ChangeRows changes,
            Kept kept,
            ExtraColumns extra) {
        launched = kept.launched();
        excluded = kept.excluded();
        this.spark = spark;
        names = new RowNames(deployment, changes, launched);
        this.deployment = extra.addTo(deployment);
        this.frontier = frontier;
        this.changes = changes == null ? null : extra.addTo(changes);
    }

    public Dataset<Row> deployment() {
        return deployment.frame(spark);
    }

    public Optional<Dataset<Row>> frontier() {
        return frontierRows().map(rows -> rows.frame(spark));
    }

    public Optional<Dataset<Row>> changes() {
        return changeRows().map(rows -> rows.frame(spark));
    }

    RowNames names() {
        return names;
    }

    RowSource deploymentRows() {
        return deployment;
    }

    Optional<RowSource> frontierRows() {
        return Optional.ofNullable(frontier).map(FrontierRows::of);
    }

    Optional<RowSource> changeRows() {
        return Optional.ofNullable(changes);
    }

    Optional<RowSource> excludedRows() {
        return excluded.rows();
    }

    Optional<CampaignFolder.Stored> books() {
        return Optional.ofNullable(launched).map(Launched::stored);
    }

    public SparkSession spark() {
        return spark;
    }
}
