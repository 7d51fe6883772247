package s3ca.run.result;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import s3ca.analysis.Change;
import s3ca.campaign.CampaignDeployment;
import s3ca.campaign.UserKeys;
import s3ca.input.IdList;
import s3ca.input.IdType;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.model.wording.Labels;

/**
 * Who is given something else than in an earlier deployment. The columns go by the ids' positions.
 *
 * @param order the positions by rising id
 * @param staying how many are still in the graph; the others follow them
 */
public record ChangeRows(
        IdType idType, IdList ids, int[] order, Deployment before, Deployment now, BitSet customers, int staying)
        implements RowsByUser {
    /** From what was in force to what is now. */
    public static ChangeRows of(UserKeys keys, BitSet allCustomers, CampaignDeployment then, CampaignDeployment now) {
        int[] users =
                then.byKey().movesTo(now.byKey()).stream().mapToInt(Move::user).toArray();
        IdList ids = keys.idsOf(users);
        BitSet customers = new BitSet();
        IntStream.range(0, users.length)
                .filter(at -> allCustomers.get(users[at]))
                .forEach(customers::set);
        return new ChangeRows(
                keys.idType().widenedFor(ids),
                ids,
                ids.order(),
                byPosition(then, users),
                byPosition(now, users),
                customers,
                (int) Arrays.stream(users).filter(user -> !keys.isOutside(user)).count());
    }

    private static Deployment byPosition(CampaignDeployment whole, int[] users) {
        Deployment all = whole.byKey();
        return Deployment.of(
                at -> all.given(users[at]).seed(),
                Arrays.stream(users).map(user -> all.given(user).coupons()).toArray());
    }

    /** By rising id. */
    public Stream<Change> changes() {
        return IntStream.range(0, size()).mapToObj(this::change);
    }

    private Change change(int place) {
        int at = order[place];
        Move was = before.given(at);
        return at < staying || !now.given(at).isNothing()
                ? Change.of(ids.text(at), was, now.given(at), customers.get(at))
                : Change.left(ids.text(at), was.seed(), was.coupons());
    }

    @Override
    public StructType schema() {
        return new StructType()
                .add("id", idType.sql(), false)
                .add("change", DataTypes.StringType, false)
                .add("was_seed", DataTypes.BooleanType, false)
                .add("is_seed", DataTypes.BooleanType, false)
                .add("previous_coupons", DataTypes.IntegerType, false)
                .add("coupons", DataTypes.IntegerType, false);
    }

    @Override
    public Move given(int position) {
        return now.given(position);
    }

    @Override
    public int size() {
        return order.length;
    }

    @Override
    public Row row(int place) {
        Change change = change(place);
        return RowFactory.create(
                idType.value(change.id()),
                Labels.key(change.kind()),
                change.before().seed(),
                change.now().seed(),
                change.before().coupons(),
                change.now().coupons());
    }
}
