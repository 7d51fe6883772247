package s3ca.learn.history;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import s3ca.learn.features.CampaignFeature;
import s3ca.learn.features.FeatureValue;

/**
 * The different sets of campaign features under which history's referrals were offered. Joins and invitations go by their numbers.
 *
 * @param values for each predictor of the features, its value in each offer
 */
public record PastOffers(List<CampaignFeature> features, float[][] values, int count) implements Serializable {
    /** One offer for all. */
    public static final PastOffers NONE = new PastOffers(List.of(), new float[0][], 1);

    /** Takes the cells of each feature for so many rows, and fills in each row's offer. */
    static PastOffers of(List<CampaignFeature> features, List<List<FeatureValue>> cells, int[] ofRows) {
        Map<List<Double>, Integer> numbers = new LinkedHashMap<>();
        Map<List<FeatureValue>, Integer> known = new HashMap<>();
        Arrays.setAll(
                ofRows,
                row -> known.computeIfAbsent(
                        cells.stream().map(column -> column.get(row)).toList(),
                        own -> numbers.computeIfAbsent(
                                IntStream.range(0, own.size())
                                        .mapToObj(at -> features.get(at).values(own.get(at)))
                                        .flatMapToDouble(Arrays::stream)
                                        .boxed()
                                        .toList(),
                                unseen -> numbers.size())));
        float[][] values = new float
                [features.stream().mapToInt(CampaignFeature::predictors).sum()][numbers.size()];
        numbers.forEach((predictors, offer) -> IntStream.range(0, values.length)
                .forEach(predictor ->
                        values[predictor][offer] = predictors.get(predictor).floatValue()));
        return new PastOffers(features, values, numbers.size());
    }
}
