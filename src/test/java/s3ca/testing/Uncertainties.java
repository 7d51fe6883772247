package s3ca.testing;

import java.util.Arrays;
import java.util.List;
import s3ca.simulation.chances.ChanceUncertainty;
import s3ca.simulation.chances.Variation;

/** What a model might leave open. */
public final class Uncertainties {
    private Uncertainties() {}

    /** Users without history, whose factors have one shape. */
    public static ChanceUncertainty.Side side(int users, double shape) {
        float[] ones = new float[users];
        float[] shapes = new float[users];
        Arrays.fill(ones, 1);
        Arrays.fill(shapes, (float) shape);
        return new ChanceUncertainty.Side(
                new float[users],
                new float[users],
                ones,
                shapes,
                new float[0][],
                List.of(new ChanceUncertainty.Draw(new double[1], new Variation(shape, 0))));
    }
}
