package s3ca.spark;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.KryoRegistrator;
import org.apache.spark.sql.catalyst.expressions.codegen.LazilyGeneratedOrdering;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.io.ChunkedByteBuffer;
import s3ca.model.BadInputException;
import s3ca.spark.graphx.CommonFriends;

/** Registers what s3ca sends through Kryo, for a cluster that requires it. Users name this class in their settings, so its name is fixed. */
public final class KryoClasses implements KryoRegistrator {
    private static final String REGISTRATORS = "spark.kryo.registrator";

    /** What Spark SQL sends to find a table's schema and to sort it, and does not register in full. */
    private static final List<Class<?>> OF_SPARK_SQL =
            List.of(ChunkedByteBuffer[].class, StructType.class, LazilyGeneratedOrdering.class);

    /** For Spark, which makes one for each serializer. */
    public KryoClasses() {}

    @Override
    public void registerClasses(Kryo kryo) {
        kryo.register(JavaSerialized.class);
        kryo.register(ArrayList.class);
        // As Java serialises these, their parts need no registration, and those differ between versions of Spark.
        Stream.concat(CommonFriends.BLOCKS.stream(), OF_SPARK_SQL.stream())
                .forEach(whole -> kryo.register(whole, new JavaSerializer()));
    }

    /** Adds this to the site's own registrators where it is needed. */
    public static void addTo(SparkConf conf) {
        if (isMissingFrom(conf)) {
            String theirs = conf.get(REGISTRATORS, "");
            conf.set(REGISTRATORS, (theirs.isBlank() ? "" : theirs + ",") + KryoClasses.class.getName());
        }
    }

    /** A session that runs already cannot be changed. */
    public static void requireIn(SparkConf conf) {
        BadInputException.require(
                !isMissingFrom(conf),
                "this Spark session requires Kryo's classes to be registered; start it with "
                        + KryoClasses.class.getName() + " in " + REGISTRATORS);
    }

    private static boolean isMissingFrom(SparkConf conf) {
        return conf.getBoolean("spark.kryo.registrationRequired", false)
                && !conf.get(REGISTRATORS, "").contains(KryoClasses.class.getName());
    }
}
