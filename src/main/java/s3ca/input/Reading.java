package s3ca.input;

import java.util.List;
import java.util.function.Consumer;
import s3ca.model.BadInputException;

/** What a table is read as, how, and who hears of each thing that is assumed. */
public record Reading(Layout layout, ReadOptions options, Consumer<String> notices) {
    public Reading {
        options = options.of(layout);
    }

    /** The columns that this table must have. */
    public List<Column> required() {
        return layout.required().stream()
                .filter(column -> !options.choices().supplied().contains(column))
                .toList();
    }

    /** Says that the table may be something else: in a notice if it may well be what it was taken for, and else by refusing it. */
    public void doubt(String advice, boolean mayBeRight) {
        BadInputException.require(mayBeRight, advice);
        notices.accept(advice);
    }

    /** A doubt about a third column is a refusal, unless the user has said what to do with that column. */
    public void doubtThirdColumn(String advice) {
        doubt(advice, options.probabilityColumn() != null);
    }

    /** For the later parts of a table, whose notices would repeat those of the first. */
    public Reading quiet() {
        return new Reading(layout, options, repeated -> {});
    }

    /** A deployment of one column is a list of its seeds. */
    public Reading ofOneColumn() {
        return layout == Layout.DEPLOYMENT ? new Reading(Layout.IDS, options, notices) : this;
    }
}
