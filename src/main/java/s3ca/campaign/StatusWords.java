package s3ca.campaign;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.books.Status;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Options;

/** What the words in a log's status column mean, in any case. */
public final class StatusWords {
    private static final List<Status> KINDS = List.of(Status.APPROVED, Status.PENDING, Status.DECLINED, Status.VOID);
    private static final List<String> ALSO_APPROVED = List.of("paid", "completed");
    private static final List<String> ALSO_VOID = List.of(
            "voided",
            "rejected",
            "blocked",
            "refunded",
            "cancelled",
            "canceled",
            "failed",
            "fraud",
            "chargeback",
            "reversed",
            "expired");

    private final SortedMap<String, Status> defined = new TreeMap<>();

    public void define(String kind, String word) {
        Status status = kind(plain(kind))
                .findAny()
                .orElseThrow(() -> new BadInputException(
                        Options.STATUS + " " + Labels.quoted(kind) + " is not approved, pending, declined or void"));
        BadInputException.require(!plain(word).isEmpty(), Options.STATUS + " needs a word for " + Labels.of(status));
        Status other = defined.put(plain(word), status);
        BadInputException.require(
                other == null || other == status, Options.STATUS + " gives " + Labels.quoted(word) + " two meanings");
    }

    /** Takes KIND=WORD, as {@link #described} has it. */
    public void define(String both) {
        String[] parts = both.split("=", 2);
        BadInputException.require(
                parts.length == 2,
                Options.STATUS + " " + Labels.quoted(both) + " is not KIND=WORD, such as void=disputed");
        define(parts[0], parts[1]);
    }

    /** Null for a word that is not known. */
    @Nullable
    Status meaning(String word) {
        String plain = plain(word);
        return defined.getOrDefault(
                plain,
                ALSO_VOID.contains(plain)
                        ? Status.VOID
                        : ALSO_APPROVED.contains(plain)
                                ? Status.APPROVED
                                : kind(plain).findAny().orElse(null));
    }

    /** Those that were defined, as they would be set again. */
    public List<String> described() {
        return defined.entrySet().stream().map(StatusWords::described).toList();
    }

    private static String described(Map.Entry<String, Status> word) {
        return Labels.of(word.getValue()) + "=" + word.getKey();
    }

    private static Stream<Status> kind(String name) {
        return KINDS.stream().filter(status -> Labels.of(status).equals(name));
    }

    private static String plain(String word) {
        return word.strip().toLowerCase(Locale.ROOT);
    }
}
