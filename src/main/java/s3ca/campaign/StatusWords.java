package s3ca.campaign;

import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.books.Status;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.options.Settings;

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

    public StatusWords(Settings settings) {
        settings.all(Options.STATUS).stream()
                .map(both -> both.split("=", 2))
                .forEach(parts -> define(parts[0], parts[1]));
    }

    private void define(String kind, String word) {
        Status status = kind(plain(kind))
                .findAny()
                .orElseThrow(() -> new BadInputException(
                        Options.STATUS + " " + Labels.quoted(kind) + " is not approved, pending, declined or void"));
        BadInputException.require(!plain(word).isEmpty(), Options.STATUS + " needs a word for " + Labels.of(status));
        Status other = defined.put(plain(word), status);
        BadInputException.require(
                other == null || other == status, Options.STATUS + " gives " + Labels.quoted(word) + " two meanings");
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

    private static Stream<Status> kind(String name) {
        return KINDS.stream().filter(status -> Labels.of(status).equals(name));
    }

    private static String plain(String word) {
        return word.strip().toLowerCase(Locale.ROOT);
    }
}
