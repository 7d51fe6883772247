package s3ca.learn;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import s3ca.input.IdList;
import s3ca.input.IdType;
import s3ca.learn.features.Features;
import s3ca.learn.fit.Evidence;
import s3ca.learn.fit.Fit;
import s3ca.learn.fit.Propensity;
import s3ca.spark.Distributed;
import s3ca.store.Folder;

/**
 * A model's table of users, by key: what history says of each.
 *
 * @param evidence a column for each of {@link #EVIDENCE}
 */
record ModelUsers(float[][] evidence) {
    static final List<String> EVIDENCE = List.of(
            "sender_referrals",
            "sender_exposure",
            "receiver_referrals",
            "receiver_exposure",
            "unprompted_joins",
            "accepted_invitations",
            "invitation_exposure",
            "organic_joins",
            "organic_exposure");

    /** So many of those are in the first format. */
    static final int IN_FIRST_FORMAT = 5;

    /** What follows from the evidence on the graph that was learnt on. It is for people, and is not read again. */
    private static final List<String> RESULTS = List.of("acceptance", "organic_rate");

    private static final int ROWS_PER_FILE = 1_000_000;

    static ModelUsers blank(int users) {
        return new ModelUsers(new float[EVIDENCE.size()][users]);
    }

    static void write(Folder out, String name, Model model, Features features) {
        Fit fit = model.fit();
        float[] unprompted = new float[fit.unprompted().length];
        IntStream.range(0, unprompted.length).forEach(user -> unprompted[user] = fit.unprompted()[user]);
        Evidence none = Evidence.none(unprompted.length);
        Propensity acceptance = model.acceptance();
        Propensity organic = fit.organic();
        float[][] columns = {
            fit.senders().referrals(),
            fit.senders().exposure(),
            fit.receivers().referrals(),
            fit.receivers().exposure(),
            unprompted,
            (acceptance == null ? none : acceptance.evidence()).referrals(),
            (acceptance == null ? none : acceptance.evidence()).exposure(),
            (organic == null ? none : organic.evidence()).referrals(),
            (organic == null ? none : organic.evidence()).exposure(),
            acceptance == null ? new float[0] : acceptance.chances(features, 1),
            organic == null ? new float[0] : organic.hazards(features).means()
        };
        IdType idType = features.graph().facts().idType();
        StructType schema = new StructType().add("id", idType.sql(), false);
        for (String column : Stream.concat(EVIDENCE.stream(), RESULTS.stream()).toList()) {
            schema = schema.add(column, DataTypes.FloatType, RESULTS.contains(column));
        }
        Distributed<IdList> ids = features.graph().ids();
        out.parquet(
                name,
                schema,
                Distributed.range(ids.spark(), (unprompted.length - 1) / ROWS_PER_FILE + 1)
                        .beside(ids)
                        .unpack(
                                columns,
                                (file, all) -> IntStream.range(file.first() * ROWS_PER_FILE, (int)
                                                Math.min(file.second().size(), (file.first() + 1L) * ROWS_PER_FILE))
                                        .mapToObj(user -> row(idType.value(file.second(), user), all, user))
                                        .iterator()));
    }

    Evidence senders() {
        return from("sender_referrals");
    }

    Evidence receivers() {
        return from("receiver_referrals");
    }

    Evidence acceptance() {
        return from("accepted_invitations");
    }

    Evidence organic() {
        return from("organic_joins");
    }

    int[] unprompted() {
        float[] counts = evidence[EVIDENCE.indexOf("unprompted_joins")];
        return IntStream.range(0, counts.length).map(user -> (int) counts[user]).toArray();
    }

    private Evidence from(String column) {
        return new Evidence(evidence[EVIDENCE.indexOf(column)], evidence[EVIDENCE.indexOf(column) + 1]);
    }

    private static Row row(Object id, float[][] columns, int user) {
        @Nullable Object[] cells = new Object[columns.length + 1];
        cells[0] = id;
        for (int column = 0; column < columns.length; column++) {
            cells[column + 1] = columns[column].length == 0 ? null : columns[column][user];
        }
        return RowFactory.create(cells);
    }
}
