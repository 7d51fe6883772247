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
import s3ca.model.wording.Setting;

/**
 * The settings that hold for a whole campaign. Those of one run are not among them: its time and its share to launch, how hard it
 * simulates, and what it writes or whom it names.
 */
public final class KeptOptions {
    private static final List<KeptOption<PlanSettings>> ALL = List.of(
            number(Setting.BUDGET, plan -> plan.scoring.budget, (plan, amount) -> plan.scoring.budget(amount)),
            number(
                    Setting.DURATION,
                    plan -> plan.scoring.terms.duration,
                    (plan, time) -> plan.scoring.terms.duration(time)),
            text(
                    Setting.LIMITS,
                    plan -> plan.scoring.terms.limits.isAny() ? null : plan.scoring.terms.limits,
                    (plan, limits) -> plan.scoring.terms.limits(List.of(limits.split(",", -1)))),
            text(
                    Setting.COUPONS_FOR_ALL,
                    plan -> plan.scoring.terms.commonLimit(),
                    (plan, limit) -> plan.scoring.terms.couponsForAll(limit)),
            text(Setting.OFFER, plan -> plan.scoring.terms.offer, (plan, name) -> plan.scoring.terms.offer(name)),
            number(
                    Setting.ACCEPTANCE,
                    plan -> plan.scoring.terms.acceptance,
                    (plan, chance) -> plan.scoring.terms.acceptance(chance)),
            number(
                    Setting.ORGANIC,
                    plan -> plan.scoring.terms.organic,
                    (plan, chance) -> plan.scoring.terms.organic(chance)),
            number(Setting.DELAY, plan -> plan.scoring.running.delay, (plan, mean) -> plan.scoring.running.delay(mean)),
            number(
                    Setting.ANSWER_DELAY,
                    plan -> plan.scoring.terms.answerDelay(),
                    (plan, mean) -> plan.scoring.terms.answerDelay(mean)),
            text(
                    Setting.COST_MODEL,
                    plan -> plan.scoring.costModel,
                    (plan, name) -> plan.scoring.costModel(parse(CostModel.class, name))),
            text(Setting.PAPER, plan -> plan.scoring.paper, (plan, yes) -> plan.scoring.paper = true),
            text(
                    Setting.NO_CUSTOMERS,
                    plan -> plan.scoring.noCustomers,
                    (plan, yes) -> plan.scoring.noCustomers = true),
            text(
                    Setting.UNCHECKED_MODEL,
                    plan -> plan.scoring.uncheckedModel,
                    (plan, yes) -> plan.scoring.uncheckedModel = true),
            text(Setting.CURRENCY, plan -> plan.scoring.currency, (plan, label) -> plan.scoring.currency(label)),
            text(Setting.KEEP, plan -> plan.scoring.kept, (plan, column) -> plan.scoring.keep(column)),
            text(
                    Setting.RANDOM_SEED,
                    plan -> plan.scoring.randomSeed,
                    (plan, seed) -> plan.scoring.randomSeed(Long.parseLong(seed))),
            text(
                    Setting.DATE_ORDER,
                    plan -> plan.scoring.running.dateOrder,
                    (plan, order) -> plan.scoring.running.dateOrder(order)),
            text(
                    Setting.REPEATS,
                    plan -> plan.scoring.running.repeats,
                    (plan, meaning) -> plan.scoring.running.repeats(meaning)),
            text(
                    Setting.PAID,
                    plan -> plan.scoring.running.paid,
                    (plan, meaning) -> plan.scoring.running.paid(meaning)),
            new KeptOption<>(
                    Setting.STATUS,
                    plan -> plan.scoring.running.statuses.described(),
                    (plan, both) -> plan.scoring.running.statuses.define(both),
                    both -> StringUtils.substringAfter(both, "=")),
            new KeptOption<>(
                    Setting.NOBODY,
                    plan -> plan.scoring.running.nobody.named(),
                    (plan, value) -> plan.scoring.running.nobody(value),
                    value -> value),
            text(
                    Setting.ALGORITHM,
                    plan -> plan.algorithm,
                    (plan, name) -> plan.algorithm(parse(PlannerKind.class, name))),
            text(
                    Setting.OBJECTIVE,
                    plan -> plan.objective,
                    (plan, name) -> plan.objective(parse(Objective.class, name))),
            number(Setting.MIN_SPEND, plan -> plan.minSpend, PlanSettings::minSpend),
            text(
                    Setting.OVERRUN_RISK,
                    plan -> plan.overrunRisk != null && plan.overrunRisk == 0
                            ? PlanSettings.ON_AVERAGE
                            : plan.overrunRisk,
                    PlanSettings::overrunRisk),
            number(Setting.TIME_LIMIT, plan -> plan.timeLimit, (plan, seconds) -> plan.timeLimit = seconds),
            number(
                    Setting.MAX_CHANGE,
                    plan -> plan.maxChange,
                    (plan, share) ->
                            plan.maxChange = plan.algorithm() == PlannerKind.S3CA_PLUS ? share : plan.maxChange));

    private KeptOptions() {}

    /** Those that are set. The rest are for {@code nightly} itself, which acts on them before it plans. */
    public static Map<Setting, List<String>> given(PlanSettings settings) {
        Map<Setting, List<String>> given = KeptOption.given(ALL, settings);
        given.put(Setting.JOINED, KeptOption.texts(settings.scoring.running.joined));
        given.put(Setting.UNTIL, KeptOption.texts(settings.scoring.running.until));
        given.put(Setting.LAUNCH, KeptOption.texts(settings.launch));
        given.values().removeIf(List::isEmpty);
        return given;
    }

    /** A copy of some settings, with what they leave open taken from those that were kept. */
    public static PlanSettings completed(
            PlanSettings given, Map<Setting, List<String>> kept, Consumer<String> notices) {
        PlanSettings settings = new PlanSettings(given);
        KeptOption.inherit(ALL, settings, kept, notices);
        return settings;
    }

    private static <E extends Enum<E>> E parse(Class<E> type, String name) {
        return Enums.parse(type, "a kept setting", name);
    }
}
