package s3ca.model.wording;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Something that a user can set. A message names one by putting it in its text, where it stands between two control
 * characters until a {@link Spelling} writes it as that user would.
 */
public enum Options {
    ACCEPTANCE,
    ALGORITHM,
    ANSWER_DELAY,
    AS_OF,
    BENEFIT,
    BUDGET,
    CERTIFY,
    CLUSTERING,
    COLUMN,
    COST_MODEL,
    COUPONS_FOR_ALL,
    COUPON_COST,
    COUPON_LIMIT,
    CURRENCY,
    DATE_ORDER,
    DECIMAL,
    DELAY,
    DELIMITER,
    DEPLOYMENT,
    DRIVER_MEMORY,
    DURATION,
    EDGES,
    EDGE_COUNT,
    ENCODING,
    EVAL_WORLDS,
    EXACT,
    EXCLUDE,
    EXECUTOR_MEMORY,
    EXPONENT,
    FEATURE,
    GAP,
    GRAPH,
    GRAPHS,
    HEADER,
    INVITATIONS,
    JOINED,
    KAPPA,
    KEEP,
    LAMBDA,
    LAUNCH,
    LIMITS,
    LOG,
    MAX_CHANGE,
    MIN_SPEND,
    MODEL,
    MU,
    NAME_USERS,
    NOBODY,
    NODES,
    NO_CUSTOMERS,
    OBJECTIVE,
    OFFER,
    OFFERS,
    ORGANIC,
    OUT,
    OUTREACH,
    OVERRUN_RISK,
    OVERWRITE,
    PAID,
    PAPER,
    PARTITIONS,
    PATH_CHANCE,
    PATH_COUNT,
    PRESET,
    PREVIOUS,
    PRICE_SEED,
    PROBABILITY,
    RANDOM_SEED,
    REPEATS,
    RESUME,
    RUNS,
    SEED_COST,
    SEED_COUNT,
    SIGMA,
    STATUS,
    TIME_LIMIT,
    TRUTH,
    UNCHECKED_MODEL,
    UNDIRECTED,
    UNTIL,
    USERS,
    WAVES,
    WITHDRAW,
    WORKING_SET,
    WORLDS;

    private static final String START = "\u0002";
    private static final String END = "\u0003";

    /** Finds a setting in a message, and its value if it has one. */
    static final Pattern MENTION = Pattern.compile(
            START + Arrays.stream(values()).map(Options::name).collect(Collectors.joining("|", "(", ")"))
                    + "(?: (\\P{Cc}+))?" + END);

    /** This setting with a value, for a message. */
    public String to(String value) {
        return START + name() + " " + value + END;
    }

    @Override
    public String toString() {
        return START + name() + END;
    }
}
