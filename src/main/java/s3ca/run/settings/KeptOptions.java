package s3ca.run.settings;

import static s3ca.run.settings.KeptOption.number;
import static s3ca.run.settings.KeptOption.text;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import s3ca.model.CostModel;
import s3ca.model.Enums;
import s3ca.model.Objective;
import s3ca.model.wording.Options;

/**
 * The settings that hold for a whole campaign. Those of one run are not among them: its time and its share to launch, how hard it
 * simulates, and what it writes or whom it names.
 */
public final class KeptOptions {
    private static final List<KeptOption<PlanSettings>> ALL = List.of(
            number(Options.BUDGET, plan -> plan.scoring.budget, (plan, amount) -> plan.scoring.budget(amount)),
            number(
                    Options.DURATION,
                    plan -> plan.scoring.terms.duration,
                    (plan, time) -> plan.scoring.terms.duration(time)),
            text(
                    Options.LIMITS,
                    plan -> plan.scoring.terms.limits.isAny() ? null : plan.scoring.terms.limits,
                    (plan, limits) -> plan.scoring.terms.limits(List.of(limits.split(",", -1)))),
            text(
                    Options.COUPONS_FOR_ALL,
                    plan -> plan.scoring.terms.commonLimit(),
                    (plan, limit) -> plan.scoring.terms.couponsForAll(limit)),
            text(Options.OFFER, plan -> plan.scoring.terms.offer, (plan, name) -> plan.scoring.terms.offer(name)),
            number(
                    Options.ACCEPTANCE,
                    plan -> plan.scoring.terms.acceptance,
                    (plan, chance) -> plan.scoring.terms.acceptance(chance)),
            number(
                    Options.ORGANIC,
                    plan -> plan.scoring.terms.organic,
                    (plan, chance) -> plan.scoring.terms.organic(chance)),
            number(Options.DELAY, plan -> plan.scoring.running.delay, (plan, mean) -> plan.scoring.running.delay(mean)),
            number(
                    Options.ANSWER_DELAY,
                    plan -> plan.scoring.terms.answerDelay(),
                    (plan, mean) -> plan.scoring.terms.answerDelay(mean)),
            text(
                    Options.COST_MODEL,
                    plan -> plan.scoring.costModel,
                    (plan, name) -> plan.scoring.costModel(parse(CostModel.class, name))),
            text(Options.PAPER, plan -> plan.scoring.paper, (plan, yes) -> plan.scoring.paper = true),
            text(
                    Options.NO_CUSTOMERS,
                    plan -> plan.scoring.noCustomers,
                    (plan, yes) -> plan.scoring.noCustomers = true),
            text(
                    Options.UNCHECKED_MODEL,
                    plan -> plan.scoring.uncheckedModel,
                    (plan, yes) -> plan.scoring.uncheckedModel = true),
            text(Options.CURRENCY, plan -> plan.scoring.currency, (plan, label) -> plan.scoring.currency(label)),
            text(Options.KEEP, plan -> plan.scoring.kept, (plan, column) -> plan.scoring.keep(column)),
            text(
                    Options.RANDOM_SEED,
                    plan -> plan.scoring.randomSeed,
                    (plan, seed) -> plan.scoring.randomSeed(Long.parseLong(seed))),
            text(
                    Options.DATE_ORDER,
                    plan -> plan.scoring.running.dateOrder,
                    (plan, order) -> plan.scoring.running.dateOrder(order)),
            text(
                    Options.REPEATS,
                    plan -> plan.scoring.running.repeats,
                    (plan, meaning) -> plan.scoring.running.repeats(meaning)),
            text(
                    Options.PAID,
                    plan -> plan.scoring.running.paid,
                    (plan, meaning) -> plan.scoring.running.paid(meaning)),
            new KeptOption<>(
                    Options.STATUS,
                    plan -> plan.scoring.running.statuses.described(),
                    (plan, both) -> plan.scoring.running.statuses.define(both),
                    both -> StringUtils.substringAfter(both, "=")),
            new KeptOption<>(
                    Options.NOBODY,
                    plan -> plan.scoring.running.nobody.named(),
                    (plan, value) -> plan.scoring.running.nobody(value),
                    value -> value),
            text(
                    Options.ALGORITHM,
                    plan -> plan.algorithm,
                    (plan, name) -> plan.algorithm(parse(PlannerKind.class, name))),
            text(
                    Options.OBJECTIVE,
                    plan -> plan.objective,
                    (plan, name) -> plan.objective(parse(Objective.class, name))),
            number(Options.MIN_SPEND, plan -> plan.minSpend, PlanSettings::minSpend),
            text(
                    Options.OVERRUN_RISK,
                    plan -> plan.overrunRisk != null && plan.overrunRisk == 0
                            ? PlanSettings.ON_AVERAGE
                            : plan.overrunRisk,
                    PlanSettings::overrunRisk),
            number(Options.TIME_LIMIT, plan -> plan.timeLimit, (plan, seconds) -> plan.timeLimit = seconds),
            number(
                    Options.MAX_CHANGE,
                    plan -> plan.maxChange,
                    (plan, share) ->
                            plan.maxChange = plan.algorithm() == PlannerKind.S3CA_PLUS ? share : plan.maxChange));

    private KeptOptions() {}

    /** Those that are set. The rest are for {@code nightly} itself, which acts on them before it plans. */
    public static Map<Options, List<String>> given(PlanSettings settings) {
        Map<Options, List<String>> given = KeptOption.given(ALL, settings);
        given.put(Options.JOINED, KeptOption.texts(settings.scoring.running.joined));
        given.put(Options.UNTIL, KeptOption.texts(settings.scoring.running.until));
        given.put(Options.LAUNCH, KeptOption.texts(settings.launch));
        given.values().removeIf(List::isEmpty);
        return given;
    }

    /** A copy of some settings, with what they leave open taken from those that were kept. */
    public static PlanSettings completed(
            PlanSettings given, Map<Options, List<String>> kept, Consumer<String> notices) {
        PlanSettings settings = new PlanSettings(given);
        KeptOption.inherit(ALL, settings, kept, notices);
        return settings;
    }

    private static <E extends Enum<E>> E parse(Class<E> type, String name) {
        return Enums.parse(type, "a kept setting", name);
    }
}
