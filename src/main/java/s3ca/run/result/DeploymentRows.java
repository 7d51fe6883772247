package s3ca.run.result;

import java.io.Serializable;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.CampaignDeployment;
import s3ca.campaign.UserKeys;
import s3ca.input.IdList;
import s3ca.input.IdType;
import s3ca.model.Deployment;
import s3ca.model.Move;

/**
 * The deployment table in columns, by entry.
 *
 * @param order the entries by rising id
 * @param launched null unless the campaign is running
 */
public record DeploymentRows(
        IdType idType,
        IdList ids,
        int[] order,
        Deployment deployment,
        Expected expected,
        @Nullable Deployment launched) implements RowsByUser {

    /** For each entry, the chance that its user is active and the coupons that they are expected to hand out. */
    public record Expected(double[] activation, double[] referrals) implements Serializable {}

    public static DeploymentRows of(
            UserKeys keys, CampaignDeployment whole, Expected expected, @Nullable CampaignDeployment launched) {
        Deployment deployment = whole.byKey();
        IdList ids = keys.idsOf(deployment.users());
        return new DeploymentRows(
                keys.idType().widenedFor(ids),
                ids,
                ids.order(),
                deployment,
                expected,
                launched == null ? null : launched.byKey());
    }

    @Override
    public StructType schema() {
        StructType schema = new StructType()
                .add("id", idType.sql(), false)
                .add("is_seed", DataTypes.BooleanType, false)
                .add("coupons", DataTypes.IntegerType, false)
                .add("activation_probability", DataTypes.DoubleType, false)
                .add("expected_referrals", DataTypes.DoubleType, false);
        return launched == null ? schema : schema.add("launch", DataTypes.BooleanType, false);
    }

    @Override
    public Move given(int position) {
        return deployment.entry(position);
    }

    @Override
    public int size() {
        return order.length;
    }

    @Override
    public Row row(int place) {
        int entry = order[place];
        Move given = deployment.entry(entry);
        Object[] cells = {
            idType.value(ids, entry),
            given.seed(),
            given.coupons(),
            expected.activation()[entry],
            expected.referrals()[entry]
        };
        return RowFactory.create(
                launched == null
                        ? cells
                        : ArrayUtils.add(cells, launched.given(given.user()).equals(given)));
    }
}
