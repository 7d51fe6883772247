package s3ca.input;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import s3ca.model.BadInputException;
import s3ca.options.Option;
import s3ca.options.Options;

/** A column that some table may have, and the names it usually goes by. */
public enum Column {
    SRC("source from fromnodeid fromnode fromid fromuser fromuserid srcid sourceid sourcenode sourceuser sourceuserid"),
    DST(
            "target to tonodeid tonode toid touser touserid dstid targetid targetnode targetuser targetuserid dest destination"),
    PROBABILITY("prob p influenceprobability"),
    ID("userid user nodeid node uid customerid"),
    BENEFIT(""),
    SEED_COST("seedprice"),
    COUPON_COST("couponprice sccost"),
    MAX_COUPONS("couponlimit"),
    CAN_SEED("seedable"),
    ADOPTION("adoptionprobability adoptionrate"),
    CUSTOMER("iscustomer existingcustomer"),
    ACCEPTANCE(""),
    ORGANIC(""),
    OFFER(""),
    LIFT(""),
    IS_SEED("seed"),
    COUPONS("couponcount"),
    LAUNCH(""),
    TIME("timestamp ts date datetime day joined joinedat joinedon joindate jointime joineddate signupdate signedupat"
            + " createdat created eventtime eventdate sentat invitedat"),
    CAMPAIGN("campaignid campaignname programme program cascade cascadeid"),
    REFERRER("referrerid referer refererid referredby referredbyid inviter inviterid invitedby advocate advocateid"),
    STATUS("referralstatus"),
    PAID(""),
    ACCEPTED("isaccepted converted success outcome"),
    /** A column that the user names for learning. It is read one at a time, and cannot be asked for either. */
    FEATURE(""),
    /** Likewise, a column that is carried into a result as text. */
    KEPT(""),
    /** Whether a tie runs both ways, as in Gephi's tables. It is known by its values, and cannot be asked for. */
    DIRECTION("type edgetype directed isdirected undirected isundirected");

    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

    private final String synonyms;

    Column(String synonyms) {
        this.synonyms = synonyms;
    }

    public String header() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** This column's place in arrays that have one for each. They are never stored. */
    @SuppressWarnings("EnumOrdinal")
    public int slot() {
        return ordinal();
    }

    /** Whether it stands for any column whose header the user gives. */
    public boolean isNamedByUser() {
        return this == FEATURE || this == KEPT;
    }

    public boolean isId() {
        return this == SRC || this == DST || this == ID || this == REFERRER;
    }

    /** Whether it may be typed as a date or a timestamp. Campaigns are often known by their first day. */
    public boolean takesTimes() {
        return this == TIME || this == CAMPAIGN || this == KEPT || this == ACCEPTED;
    }

    /** Whether its name often heads other things, such as ids or dates, so that it counts only above values that fit. */
    public boolean isKnownByValues() {
        return this == CUSTOMER || this == LAUNCH || this == PAID || isOfProgramme();
    }

    /** For a column that is known by its values. */
    public boolean fits(String value) {
        return (this == PAID || isOfProgramme()) ? Numbers.isNumber(value) : Records.isFlag(value);
    }

    boolean isChance() {
        return this == PROBABILITY || this == ADOPTION || isOfProgramme();
    }

    private boolean isOfProgramme() {
        return this == ACCEPTANCE || this == ORGANIC;
    }

    /** The setting that gives this price to the users who have none. */
    public Optional<Option<Double>> priceOption() {
        return Optional.ofNullable(
                switch (this) {
                    case BENEFIT -> Options.BENEFIT;
                    case SEED_COST -> Options.SEED_COST;
                    case COUPON_COST -> Options.COUPON_COST;
                    default -> null;
                });
    }

    public List<String> synonyms() {
        return synonyms.isEmpty() ? List.of() : List.of(synonyms.split(" "));
    }

    /** A header without its case, spacing and punctuation. */
    public static String plain(String header) {
        return PUNCTUATION.matcher(header.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** Whether a header is this column's, or one that it usually goes by. */
    public boolean isCalled(String header) {
        String given = plain(header);
        return given.equals(plain(header())) || synonyms().contains(given);
    }

    public static Column named(String header) {
        List<Column> known = Arrays.stream(values())
                .filter(column -> column != DIRECTION && !column.isNamedByUser())
                .toList();
        return known.stream()
                .filter(column -> plain(column.header()).equals(plain(header)))
                .findFirst()
                .orElseThrow(() -> new BadInputException(Options.COLUMN + ": there is no column '" + header
                        + "'; choose from " + known.stream().map(Column::header).collect(Collectors.joining(", "))));
    }
}
