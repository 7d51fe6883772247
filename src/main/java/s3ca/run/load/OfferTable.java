package s3ca.run.load;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import s3ca.graph.Offer;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.Layout;
import s3ca.input.ReadOptions;
import s3ca.input.Records;
import s3ca.input.Table;
import s3ca.input.source.Tables;
import s3ca.learn.features.CampaignFeature;
import s3ca.learn.features.FeatureValue;
import s3ca.learn.fit.OfferEffects;
import s3ca.model.BadInputException;
import s3ca.model.Progress;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.options.TableSource;
import s3ca.run.result.LearnSummary;
import s3ca.spark.Distributed;

/** Reads the offers. Each one's lift is in the table, or follows from its values of a model's campaign features. */
final class OfferTable {
    /** Each is planned in full. */
    private static final int MOST = 100;

    private final LoadedNetwork network;
    private final TableSource source;
    private final Progress progress;
    private final @Nullable OfferEffects effects;
    private final List<CampaignFeature> features;
    private final ReadOptions options;
    private final Table table;

    OfferTable(LoadedNetwork network, TableSource source, Progress progress) {
        this.network = network;
        this.source = source;
        this.progress = progress;
        AppliedModel model = network.origin().model();
        effects = model == null ? null : model.offers();
        features = effects == null ? List.of() : effects.features();
        ReadOptions usual = network.origin().options();
        Map<Column, String> columns = new HashMap<>(usual.columns());
        // A name for the users' coupon cost says nothing of this table.
        columns.keySet().retainAll(List.of(Column.OFFER, Column.LIFT));
        options = new ReadOptions(
                        Map.copyOf(columns),
                        usual.encoding(),
                        usual.delimiter(),
                        usual.decimalMark(),
                        usual.header(),
                        null,
                        false,
                        usual.choices())
                .using(features.stream().map(CampaignFeature::column).toList());
        table = Tables.open(network.spark(), source, Layout.OFFERS, options, progress);
    }

    /** In the table's order. */
    List<Offer> read() {
        List<Offer> listed = table.scan(OfferTable::read).first(MOST + 1);
        BadInputException.require(
                !listed.isEmpty() && listed.size() <= MOST, source.name() + ": must have 1 to " + MOST + " offers");
        Set<String> names = new HashSet<>();
        listed.forEach(offer -> BadInputException.require(names.add(offer.name()), name(offer) + " is listed twice"));
        Map<CampaignFeature, Map<String, FeatureValue>> values = new HashMap<>();
        features.forEach(feature -> values.put(feature, valuesOf(feature, names)));
        List<Offer> offers = listed.stream()
                .map(offer -> completed(
                        offer,
                        feature ->
                                values.getOrDefault(feature, Map.of()).getOrDefault(offer.name(), FeatureValue.BLANK)))
                .toList();
        if (listed.stream().anyMatch(offer -> Double.isNaN(offer.lift()))) {
            progress.notice(LearnSummary.NOT_AT_RANDOM);
        }
        return offers;
    }

    /** With a lift of NaN where there is none. */
    private static Offer read(Records row) {
        if (row.text(Column.OFFER).isEmpty()) {
            throw row.bad("the offer has no name");
        }
        if (row.isBlank(Column.COUPON_COST)) {
            throw row.bad("offer " + Labels.quoted(row.text(Column.OFFER)) + " has no " + Column.COUPON_COST.header());
        }
        return new Offer(
                row.text(Column.OFFER),
                row.price(Column.COUPON_COST),
                row.isBlank(Column.LIFT) ? Double.NaN : row.price(Column.LIFT),
                Double.NaN);
    }

    /** By the offer's name. */
    private Map<String, FeatureValue> valuesOf(CampaignFeature feature, Set<String> names) {
        Binding binding = table.facts().binding();
        if (Column.plain(binding.headers().get(binding.position(Column.OFFER)))
                .equals(Column.plain(feature.column()))) {
            return names.stream().collect(Collectors.toMap(name -> name, FeatureValue::of));
        }
        return !binding.hasHeader(feature.column())
                ? Map.of()
                : Tables.open(
                                network.spark(),
                                source,
                                Layout.OFFER_FEATURE,
                                options.with(Column.FEATURE, feature.column()),
                                Progress.SILENT)
                        .scan(row -> new Distributed.Pair<>(row.text(Column.OFFER), FeatureValue.read(row)))
                        .first(MOST)
                        .stream()
                        .collect(Collectors.toMap(Distributed.Pair::first, Distributed.Pair::second));
    }

    private Offer completed(Offer offer, Function<CampaignFeature, FeatureValue> valueOf) {
        boolean described =
                features.stream().anyMatch(feature -> !valueOf.apply(feature).isBlank());
        if (!Double.isNaN(offer.lift())) {
            if (described) {
                progress.notice(name(offer) + " has a lift, so what the model has learnt of such an offer is not used");
            }
            return offer;
        }
        if (effects == null || !described) {
            throw new BadInputException(name(offer) + " has no lift"
                    + (features.isEmpty()
                            ? "; give one, or a " + Options.MODEL + " that has learnt what a reward does"
                            : ", and no value of the model's "
                                    + features.stream()
                                            .map(feature -> Labels.quoted(feature.column()))
                                            .collect(Collectors.joining(" or "))));
        }
        features.forEach(feature -> check(offer, feature, valueOf.apply(feature)));
        OfferEffects.Lift lift = effects.lift(valueOf);
        return new Offer(offer.name(), offer.couponCost(), lift.factor(), lift.levelError());
    }

    private void check(Offer offer, CampaignFeature feature, FeatureValue value) {
        String column = Labels.quoted(feature.column());
        String has = name(offer) + " has the " + column + " " + Labels.quoted(value.text());
        String usual = "is taken to work as the usual one, " + Labels.quoted(feature.usualText());
        if (value.isBlank()) {
            progress.notice(name(offer) + " has no " + column + ", and " + usual);
        } else if (feature.isNumber() && !value.isNumber()) {
            throw new BadInputException(has + ", which is not a number");
        } else if (!feature.covers(value)) {
            progress.notice(
                    feature.isNumber()
                            ? has + ", outside the range that history saw, " + Labels.plain(feature.knots()[0]) + " to "
                                    + Labels.plain(feature.knots()[feature.predictors()])
                                    + "; its effect is a guess, and no higher than that of the nearest value"
                            : has + ", which history saw seldom or never; it " + usual);
        }
    }

    private String name(Offer offer) {
        return source.name() + ": offer " + Labels.quoted(offer.name());
    }
}
