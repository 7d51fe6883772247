package s3ca.options;

import static java.util.function.UnaryOperator.identity;
import static s3ca.options.CommandName.EVALUATE;
import static s3ca.options.CommandName.EXPERIMENT;
import static s3ca.options.CommandName.GENERATE;
import static s3ca.options.CommandName.INSPECT;
import static s3ca.options.CommandName.LEARN;
import static s3ca.options.CommandName.NIGHTLY;
import static s3ca.options.CommandName.PLAN;
import static s3ca.options.CommandName.REHEARSE;
import static s3ca.options.Option.Scope.CALL;
import static s3ca.options.Option.Scope.CAMPAIGN;
import static s3ca.options.Option.Scope.INPUT;
import static s3ca.options.Option.Scope.NIGHT;
import static s3ca.options.Option.Scope.PRESENTATION;
import static s3ca.options.Option.Scope.RUN;
import static s3ca.options.ValueType.anyText;
import static s3ca.options.ValueType.between;
import static s3ca.options.ValueType.count;
import static s3ca.options.ValueType.date;
import static s3ca.options.ValueType.delimiter;
import static s3ca.options.ValueType.encoding;
import static s3ca.options.ValueType.limit;
import static s3ca.options.ValueType.limits;
import static s3ca.options.ValueType.list;
import static s3ca.options.ValueType.matching;
import static s3ca.options.ValueType.notNegative;
import static s3ca.options.ValueType.number;
import static s3ca.options.ValueType.oneOf;
import static s3ca.options.ValueType.path;
import static s3ca.options.ValueType.positive;
import static s3ca.options.ValueType.seconds;
import static s3ca.options.ValueType.table;
import static s3ca.options.ValueType.timeSpan;
import static s3ca.options.ValueType.whole;
import static s3ca.options.ValueType.yesOrNo;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import s3ca.model.CostModel;
import s3ca.model.Limits;
import s3ca.model.Objective;

/**
 * The one table of options. Flags, their help, config keys, Python's keywords, a summary's settings and what a night inherits all follow
 * from it. The help lists them in this order.
 */
public final class Options {
    /** The risk of overrun that holds only the mean spend to the budget. */
    public static final String ON_AVERAGE = "average";
    /** The common limit that a plan is to choose. */
    public static final String BEST = "best";
    /** What to give in place of a list to exclude, to lift the one that a campaign has kept. */
    public static final String NO_LIST = "none";

    public static final int MOST_WORLDS = 4_000_000;

    private static final List<Option<?>> ALL = new ArrayList<>();
    private static final Set<CommandName> NIGHTS = Set.of(NIGHTLY);
    private static final Set<CommandName> REHEARSING = Set.of(REHEARSE);
    private static final Set<CommandName> EVALUATING = Set.of(EVALUATE);
    private static final Set<CommandName> LEARNING = Set.of(LEARN);
    private static final Set<CommandName> GENERATING = Set.of(GENERATE);
    private static final Set<CommandName> EXPERIMENTS = Set.of(EXPERIMENT);
    private static final Set<CommandName> PLANNING = Set.of(PLAN, NIGHTLY);
    private static final Set<CommandName> SEARCHING = Set.of(PLAN, NIGHTLY, REHEARSE);
    private static final Set<CommandName> SCORING = Set.of(PLAN, NIGHTLY, REHEARSE, EVALUATE);
    private static final Set<CommandName> LOGS = Set.of(PLAN, NIGHTLY, EVALUATE, LEARN);
    private static final Set<CommandName> ASSUMING = Set.of(PLAN, NIGHTLY, REHEARSE, EVALUATE, INSPECT);
    private static final Set<CommandName> RESULTS = Set.of(PLAN, NIGHTLY, REHEARSE, EVALUATE, LEARN);
    private static final Set<CommandName> READING = EnumSet.complementOf(EnumSet.of(GENERATE, EXPERIMENT));
    private static final Set<CommandName> ANY = EnumSet.allOf(CommandName.class);
    private static final Set<CommandName> WRITING = EnumSet.complementOf(EnumSet.of(INSPECT));

    // Where the result goes.
    public static final Option<String> OUT =
            option("out", anyText("DIR"), CALL, WRITING).help("The folder to write.");
    public static final Option<Boolean> OVERWRITE =
            toggle("overwrite", CALL, WRITING).help("Replace a finished folder, once the new content is whole.");
    public static final Option<Boolean> CSV =
            toggle("csv", CALL, RESULTS).help("Also write the main tables as CSV files.");

    // The network.
    public static final Option<TableSource> EDGES = option("edges", table(), INPUT, READING)
            .help("The edges: src, dst and optionally probability. A file, a folder or table:NAME.");
    public static final Option<String> GRAPH =
            option("graph", path("DIR"), INPUT, READING).help("A prepared graph, in place of the edges.");
    public static final Option<TableSource> USERS = option("users", table(), INPUT, READING)
            .help("The users: id, benefit, seed_cost, coupon_cost; optionally customer and others.");
    public static final Option<Boolean> UNDIRECTED =
            toggle("undirected", INPUT, READING).help("Each edge also runs the other way.");
    public static final Option<Object> PROBABILITY = option(
                    "probability", between("P", 0, 1).or("column").or("weighted-cascade"), INPUT, READING)
            .help("The edges' chances: their column (the default), or a guess for all of them.");
    public static final Option<String> MODEL = option("model", path("DIR"), INPUT, ASSUMING)
            .help("A folder from learn, which gives the edges their chances.");
    public static final Option<Boolean> UNCHECKED_MODEL =
            toggle("unchecked-model", CAMPAIGN, SCORING).help("Use the model even if it failed its check.");
    public static final Option<Double> BENEFIT = option("benefit", notNegative("AMOUNT"), INPUT, READING)
            .help("What a user is worth, where the users table does not say.");
    public static final Option<Double> SEED_COST = option("seed-cost", notNegative("AMOUNT"), INPUT, READING)
            .help("What an accepted invitation costs, where the users table does not say.");
    public static final Option<Double> COUPON_COST = option("coupon-cost", notNegative("AMOUNT"), INPUT, READING)
            .help("What a referral costs, where the users table does not say.");

    // The goal.
    public static final Option<Double> BUDGET =
            option("budget", positive("AMOUNT"), CAMPAIGN, SCORING).help("The most that may be spent.");
    public static final Option<Object> OVERRUN_RISK = option(
                    "overrun-risk", between("CHANCE", 0.001, 0.5).or(ON_AVERAGE), CAMPAIGN, SEARCHING)
            .byDefault(0.05)
            .help("The allowed chance of paying out more than the budget; average binds only the mean spend.");
    public static final Option<Objective> OBJECTIVE = option("objective", oneOf(Objective.class), CAMPAIGN, SEARCHING)
            .byDefault(Objective.PROFIT)
            .help("What to maximise. The paper's setting, its algorithms and a least spend imply rate.");
    public static final Option<Double> MIN_SPEND = option("min-spend", between("SHARE", 0, 1), CAMPAIGN, SEARCHING)
            .byDefault(0.99)
            .help("For the best rate, money left under this share of the budget counts as spent.");

    // A programme and its terms.
    public static final Option<Double> DURATION = option("duration", timeSpan(), CAMPAIGN, ASSUMING, LEARNING)
            .help("How long the programme runs, or each past one ran, in days or the log's unit.");
    public static final Option<Double> ACCEPTANCE = option("acceptance", between("CHANCE", 0, 1), CAMPAIGN, ASSUMING)
            .help("That an invitation is accepted, where the users table does not say.");
    public static final Option<Double> ORGANIC = option("organic", between("CHANCE", 0, 1), CAMPAIGN, ASSUMING)
            .help("That a user joins unasked, where the users table does not say.");
    public static final Option<Boolean> NO_CUSTOMERS = toggle("no-customers", CAMPAIGN, ASSUMING)
            .help("Nobody is a customer yet, so the users table needs no column customer.");
    public static final Option<Double> DELAY = option("delay", timeSpan(), CAMPAIGN, SCORING)
            .byDefault(3.0)
            .help("How long a referral takes, in days or the log's unit. A model gives its own.");
    public static final Option<Double> ANSWER_DELAY = option("answer-delay", notNegative("TIME"), CAMPAIGN, SCORING)
            .help("How long the answer to an invitation takes. Unset, it is no time until the log shows more.");
    public static final Option<Limits> LIMITS = option("limits", limits(), CAMPAIGN, SCORING)
            .help("The limits that a row may have besides 0, as in 3,10,unlimited.");
    public static final Option<Object> COUPONS_FOR_ALL = option("coupons-for-all", limit().or(BEST), CAMPAIGN, SCORING)
            .help("One limit for every newcomer without a row. In a plan, best tries 0 and each allowed limit.");
    public static final Option<TableSource> OFFERS = option("offers", table(), RUN, SCORING)
            .help("Sizes of reward: offer, coupon_cost, lift. A plan picks the best.");
    public static final Option<String> OFFER =
            option("offer", anyText("NAME"), CAMPAIGN, SCORING).help("The one of the offers to take.");
    public static final Option<TableSource> EXCLUDE = option("exclude", table(), RUN, SEARCHING)
            .help("Users who get nothing. Later nights keep the list, until they are given another or none.");
    public static final Option<TableSource> DEPLOYMENT =
            option("deployment", table(), RUN, EVALUATING).help("A plan's folder, or a table of id, is_seed, coupons.");

    // A campaign that is running.
    public static final Option<TableSource> PREVIOUS =
            option("previous", table(), RUN, PLANNING).help("An earlier plan to start from and compare with.");
    public static final Option<Double> MAX_CHANGE = option("max-change", between("SHARE", 0, 1), CAMPAIGN, SEARCHING)
            .help("The largest share of the earlier plan's spend that may move.");
    public static final Option<TableSource> JOINED = option("joined", table(), NIGHT, PLANNING, EVALUATING)
            .help("This campaign's log so far: id, time, referrer, and optionally status and paid.");
    public static final Option<String> AS_OF = option("as-of", anyText("TIME"), RUN, LOGS)
            .help("When the log ends, as it writes times. Unset, that is its last join.");
    public static final Option<Double> LAUNCH = option("launch", between("SHARE", 0, 1), NIGHT, PLANNING)
            .help("The share of the money left to commit now. Unset, it is all.");
    public static final Option<LocalDate> DATE = option("date", date(), CALL, NIGHTS)
            .help("The date to plan. Unset, it is today in the driver's time zone.");
    public static final Option<LocalDate> UNTIL = option("until", date(), NIGHT, NIGHTS)
            .help("Launch an even share each night up to this date, and nothing after it.");
    public static final Option<Boolean> WITHDRAW = toggle("withdraw", CALL, NIGHTS)
            .help("When overwriting: nothing that this night had launched was sent, so it need not stay.");

    // A rehearsal.
    public static final Option<Integer> WAVES = option("waves", count(1, 10_000), RUN, REHEARSING)
            .byDefault(5)
            .help("Nights that each launch an even share.");
    public static final Option<Integer> RUNS = option("runs", count(1, 10_000), RUN, REHEARSING)
            .byDefault(10)
            .help("Campaigns to play. Each takes a plan for each later wave.");
    public static final Option<Double> GAP = option("gap", timeSpan(), RUN, REHEARSING)
            .help("From one wave to the next. Unset, it is three delays, or less if the programme is short.");
    public static final Option<TableSource> TRUTH = option("truth", table(), RUN, REHEARSING)
            .help("Edges with the chances to simulate, if not those that are planned on.");

    // A history to learn from.
    public static final Option<TableSource> LOG = option("log", table(), RUN, LEARNING)
            .help("Who joined when: id, time; optionally campaign, referrer, coupons.");
    public static final Option<TableSource> INVITATIONS = option("invitations", table(), RUN, LEARNING)
            .help("Users' invitations: src, dst, accepted; optionally time. A log can stand in for accepted.");
    public static final Option<TableSource> OUTREACH = option("outreach", table(), RUN, LEARNING)
            .help("Whom the company itself invited: id, accepted; optionally campaign.");
    public static final Option<String> FEATURE = option("feature", column(), RUN, LEARNING)
            .repeated(identity())
            .help("A column of any of the tables that may bear on the chances, such as the reward.");

    // What the result shows.
    public static final Option<String> KEEP = option("keep", column(), PRESENTATION, SCORING)
            .repeated(column -> "")
            .help("Carry a column of the users table into the deployment and the changes.");
    public static final Option<String> CURRENCY = option(
                    "currency",
                    matching("LABEL", "\\P{Cc}{1,12}", "a short label, such as EUR or $"),
                    PRESENTATION,
                    SCORING)
            .help("What money is labelled with in the report, such as EUR or $.");
    public static final Option<String> TITLE = option(
                    "title",
                    matching("TEXT", "\\P{Cc}{1,80}", "one line of at most 80 characters"),
                    PRESENTATION,
                    SCORING)
            .help("The campaign's name, for the headings of its reports.");
    public static final Option<Boolean> NAME_USERS = toggle("name-users", RUN, RESULTS)
            .help("Let the report and summary.json name users by their ids, and not by their rows.");

    // How files are written.
    public static final Option<String> COLUMN = option(
                    "column", matching("NAME=HEADER", "(?s).+=.*", "NAME=HEADER"), INPUT, READING)
            .repeated(both -> StringUtils.substringBefore(both, "="))
            .help("Find our column under another header, or at a position from 1; log.id=HEADER is for one table.");
    public static final Option<String> ENCODING = option("encoding", encoding(), INPUT, READING)
            .help("The encoding of text that is not UTF-8, such as windows-1252.");
    public static final Option<Character> DELIMITER = option("delimiter", delimiter(), INPUT, READING)
            .help("comma, tab, semicolon, space, pipe or a character. Unset, the content decides.");
    public static final Option<String> DECIMAL = option(
                    "decimal", matching("point|comma", "(?i)point|comma", "point or comma"), INPUT, READING)
            .help("The decimal mark. Unset, the content decides.");
    public static final Option<String> HEADER = option("header", yesOrNo(), INPUT, READING)
            .help("Whether a first row without our column names is a header. Unset, the content decides.");
    public static final Option<DateOrder> DATE_ORDER = option("date-order", oneOf(DateOrder.class), CAMPAIGN, LOGS)
            .help("For dates such as 03/04/2026. Unset, the content decides.");
    public static final Option<String> NOBODY = option("nobody", anyText("VALUE"), CAMPAIGN, LOGS)
            .repeated(identity())
            .help("A referrer in the log that means nobody, as 0 and -1 do.");
    public static final Option<String> STATUS = option(
                    "status",
                    matching("KIND=WORD", "(?s).*=.*", "KIND=WORD, such as void=disputed"),
                    CAMPAIGN,
                    PLANNING,
                    EVALUATING)
            .repeated(both -> StringUtils.substringAfter(both, "=").strip().toLowerCase(Locale.ROOT))
            .help("A word in the log that means approved, pending, declined or void.");
    public static final Option<Repeats> REPEATS = option(
                    "repeats", oneOf(Repeats.class), CAMPAIGN, PLANNING, EVALUATING)
            .help("What it means if the log's rows for one join differ in amount or referrer.");
    public static final Option<PaidColumn> PAID = option(
                    "paid", oneOf(PaidColumn.class), CAMPAIGN, PLANNING, EVALUATING)
            .help("What the log's column paid holds, if it has only 0 and 1.");

    // The search and the simulation.
    public static final Option<PlannerKind> ALGORITHM = option(
                    "algorithm", oneOf(PlannerKind.class), CAMPAIGN, SEARCHING)
            .byDefault(PlannerKind.S3CA_PLUS)
            .help(
                    "The planner: s3ca-plus, one-hop, hubs, seeds-only, or from the paper s3ca, id, optimal, im-u, im-l, im-s, pm-u, pm-l.");
    public static final Option<Double> TIME_LIMIT = option("time-limit", seconds(), CAMPAIGN, SEARCHING)
            .help("End the search with the best plan so far: seconds, or as in 10m or 2h.");
    public static final Option<Integer> WORLDS = option("worlds", count(2, MOST_WORLDS), RUN, SEARCHING)
            .help("Simulated campaigns for a step of the search. Unset, the planner chooses.");
    public static final Option<Integer> EVAL_WORLDS = option("eval-worlds", count(2, MOST_WORLDS), RUN, SCORING)
            .help("Simulated campaigns for the reported figures. Unset, as many as their error calls for.");
    public static final Option<Long> RANDOM_SEED = option("random-seed", whole(), CAMPAIGN, SCORING, GENERATING)
            .byDefault(1L)
            .help("The seed of all that is random.");
    public static final Option<Integer> PARTITIONS = option("partitions", count(1, 100_000), CALL, READING)
            .help("Shards of edges. Unset, they follow the size and the cores. It changes no result.");
    public static final Option<Boolean> RESUME = toggle("resume", CALL, PLANNING)
            .help("Go on from the checkpoint that a killed run left in the output folder.");

    // The paper's problem.
    public static final Option<Boolean> PAPER = toggle("paper", CAMPAIGN, ASSUMING)
            .help("The paper's setting: its objective, its budget on average, and its recipes for what is missing.");
    public static final Option<CostModel> COST_MODEL = option("cost-model", oneOf(CostModel.class), CAMPAIGN, SCORING)
            .help("When coupons are charged. Unset, they are reserved; a programme's are redeemed.");
    public static final Option<Boolean> CERTIFY =
            toggle("certify", RUN, PLANNING).help("Prove an upper bound on the benefit of any deployment.");
    public static final Option<Boolean> EXACT =
            toggle("exact", RUN, SCORING).help("Enumerate instead of sampling; small instances only.");
    public static final Option<Integer> WORKING_SET = option(
                    "working-set", count(0, Integer.MAX_VALUE - 1), RUN, SEARCHING)
            .byDefault(2_000_000)
            .help("The paper's algorithms: edges that the driver may pull in case they are useful.");
    public static final Option<Double> PATH_CHANCE = option(
                    "path-chance",
                    number("CHANCE", "above 0 and at most 1", chance -> chance > 0 && chance <= 1),
                    RUN,
                    SEARCHING)
            .byDefault(0.01)
            .help("s3ca: the least chance at which a guaranteed path is followed.");
    public static final Option<Integer> PATH_COUNT = option("path-count", count(0, Integer.MAX_VALUE), RUN, SEARCHING)
            .byDefault(256)
            .help("s3ca: guaranteed paths to keep.");
    public static final Option<Integer> COUPON_LIMIT = option(
                    "coupon-limit", count(0, Integer.MAX_VALUE), RUN, SEARCHING)
            .byDefault(32)
            .help("im-l, pm-l: the most coupons that a user gets.");
    public static final Option<Integer> SEED_COUNT = option("seed-count", count(1, Integer.MAX_VALUE), RUN, SEARCHING)
            .help("im-*, pm-*: pick this many seeds, and try no other count.");
    public static final Option<Double> MU =
            option("mu", positive("X"), INPUT, SCORING).byDefault(10.0).help("Make up prices, with this mean benefit.");
    public static final Option<Double> SIGMA = option("sigma", notNegative("X"), INPUT, SCORING)
            .help("Made-up prices: the benefit's standard deviation. Unset, it is a fifth of the mean.");
    public static final Option<Double> LAMBDA = option("lambda", positive("X"), INPUT, SCORING)
            .byDefault(1.0)
            .help("Made-up prices: total benefit / total coupon cost.");
    public static final Option<Double> KAPPA = option("kappa", positive("X"), INPUT, SCORING)
            .byDefault(10.0)
            .help("Made-up prices: total seed cost / total benefit.");
    public static final Option<Long> PRICE_SEED =
            option("price-seed", whole(), INPUT, SCORING).byDefault(1L).help("Made-up prices: their own random seed.");

    // Made-up graphs, and experiments.
    public static final Option<String> PRESET = option("preset", anyText("NAME"), CALL, GENERATING)
            .help("douban or gplus: synthetic stand-ins with the sizes of those data sets.");
    public static final Option<Integer> NODES =
            option("nodes", count(5, 500_000_000), CALL, GENERATING).help("The number of users.");
    public static final Option<Long> EDGE_COUNT = option("edge-count", whole(), CALL, GENERATING)
            .help("The number of edges; a friendship is two. Unset, it is 10 for each user.");
    public static final Option<Double> EXPONENT = option("exponent", between("X", 1.2, 10), CALL, GENERATING)
            .byDefault(2.5)
            .help("The exponent of the degrees' power law.");
    public static final Option<Double> CLUSTERING = option("clustering", between("X", 0, 0.95), CALL, GENERATING)
            .byDefault(0.1)
            .help("The mean local clustering coefficient.");
    public static final Option<String> DATA = option("data", anyText("DIR"), CALL, EXPERIMENTS)
            .help("The folder of data sets, in place of the config's.");
    public static final Option<String> GRAPHS =
            option("graphs", list("NAME,NAME"), CALL, EXPERIMENTS).help("Run only these of the config's graphs.");

    // Any command.
    public static final Option<String> CONFIG = option("config", path("FILE"), CALL, ANY)
            .help("A HOCON file that sets options by the same names; flags override it.");
    public static final Option<Boolean> VERBOSE = toggle("verbose", CALL, ANY).help("Show the log, and stack traces.");

    // These are no flags. The library, a config of experiments or Spark has them.
    public static final Option<String> CHECKPOINT = option("checkpoint", anyText("DIR"), CALL);
    public static final Option<Boolean> UNEXPLAINED = toggle("unexplained", CALL, Set.of());
    public static final Option<Boolean> SYNTHETIC_PRICES = toggle("synthetic-prices", CALL, Set.of());
    public static final Option<String> PROGRAMME = option("programme", anyText("NAME"), CALL);
    public static final Option<Double> GROSS_MARGIN =
            option("gross-margin", number("SHARE", "at least 0 and under 1", share -> share >= 0 && share < 1), CALL);
    public static final Option<String> DRIVER_MEMORY = option("driver-memory", anyText("SIZE"), CALL);
    public static final Option<String> EXECUTOR_MEMORY = option("executor-memory", anyText("SIZE"), CALL);

    private Options() {}

    public static List<Option<?>> all() {
        return Collections.unmodifiableList(ALL);
    }

    /** The option with a name that is known to be one. */
    public static Option<?> named(String name) {
        return ALL.stream()
                .filter(option -> option.name().equals(name))
                .findAny()
                .orElseThrow();
    }

    static Stream<Option<?>> inScope(Option.Scope... scopes) {
        return ALL.stream().filter(option -> List.of(scopes).contains(option.scope()));
    }

    @SafeVarargs
    private static <T> Option<T> option(
            String name, ValueType<T> type, Option.Scope scope, Set<CommandName>... commands) {
        Set<CommandName> all = EnumSet.noneOf(CommandName.class);
        for (Set<CommandName> some : commands) {
            all.addAll(some);
        }
        Option<T> option = new Option<>(name, type, scope, all);
        ALL.add(option);
        return option;
    }

    private static Option<Boolean> toggle(String name, Option.Scope scope, Set<CommandName> commands) {
        return option(name, ValueType.onOrOff(), scope, commands).byDefault(false);
    }

    private static ValueType<String> column() {
        return matching("COLUMN", "(?s).+", "the name of a column");
    }
}
