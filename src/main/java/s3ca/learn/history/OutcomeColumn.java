package s3ca.learn.history;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.IdSpelling;
import s3ca.input.Numbers;
import s3ca.input.Records;
import s3ca.input.Table;
import s3ca.input.time.TimeColumn;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;

/** Reads whether invitations were accepted: from words, or from the time at which they were, which is blank for the others. */
final class OutcomeColumn implements Serializable {
    private static final Set<String> ACCEPTED = Set.of("accepted", "joined", "converted", "redeemed");
    private static final Set<String> NOT_ACCEPTED = Set.of("declined", "rejected", "ignored", "expired", "pending");
    private static final Pattern TIME_HEADER =
            Pattern.compile(".*([_ ](?i:at|on|ts)|[a-z](At|On)|(?i:date|day|time|timestamp))");

    /** Whether the header says that the column holds times, so that any number is one. */
    private final boolean headedAsTimes;

    private boolean sawTime;
    private long blanks;
    private Outcomes withoutUser = Outcomes.NONE;

    OutcomeColumn(Binding binding) {
        headedAsTimes = binding.has(Column.ACCEPTED)
                && TIME_HEADER
                        .matcher(binding.headers().get(binding.position(Column.ACCEPTED)))
                        .matches();
    }

    boolean read(Records row) {
        Boolean accepted = meaning(row.text(Column.ACCEPTED));
        if (accepted == null) {
            throw row.badValue(Column.ACCEPTED, "is not true/false, yes/no or 1/0, nor a time");
        }
        blanks += IdSpelling.isMissing(row.text(Column.ACCEPTED)) ? 1 : 0;
        return accepted;
    }

    /** Takes a row that lacks a user. A friend who declined often has no id, while a row of totals has no outcome. */
    void skip(Records row) {
        Boolean accepted = row.has(Column.ACCEPTED) ? meaning(row.text(Column.ACCEPTED)) : Boolean.FALSE;
        withoutUser = accepted == null ? withoutUser : withoutUser.plus(new Outcomes(1, accepted ? 1 : 0));
    }

    /** Checks all parts of a table, and gives the outcomes of the rows that lack a user. A blank among words may be a lost value. */
    static Outcomes check(List<OutcomeColumn> parts, Table table) {
        long blanks = parts.stream().mapToLong(part -> part.blanks).sum();
        if (blanks > 0 && parts.stream().noneMatch(part -> part.headedAsTimes || part.sawTime)) {
            throw new BadInputException(table.locate(row -> IdSpelling.isMissing(row.text(Column.ACCEPTED)))
                            .get(0) + ": accepted is empty"
                    + (blanks > 1 ? " (" + Labels.count(blanks) + " rows are like this)" : "")
                    + "; write no or pending where there was no answer");
        }
        return parts.stream().map(part -> part.withoutUser).reduce(Outcomes.NONE, Outcomes::plus);
    }

    private @Nullable Boolean meaning(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        if (Records.isFlag(word)) {
            return Records.isYes(word);
        }
        if (ACCEPTED.contains(word) || NOT_ACCEPTED.contains(word) || IdSpelling.isMissing(text)) {
            return ACCEPTED.contains(word);
        }
        if (TimeColumn.isTime(text) || (headedAsTimes && Numbers.isNumber(text))) {
            sawTime = true;
            return true;
        }
        return null;
    }
}
