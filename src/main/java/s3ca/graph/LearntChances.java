package s3ca.graph;

import java.io.Serializable;

/**
 * A model's chances of accepting and of joining unasked within a programme, by key. The last of a column is for the users without edges.
 * A column is empty if the model lacks it.
 */
public record LearntChances(float[] acceptance, float[] organic) implements Serializable {
    public static final LearntChances NONE = new LearntChances(new float[0], new float[0]);

    double acceptance(int user) {
        return of(acceptance, user);
    }

    double organic(int user) {
        return of(organic, user);
    }

    private static double of(float[] column, int user) {
        return column.length == 0 ? Double.NaN : column[Math.min(user, column.length - 1)];
    }
}
