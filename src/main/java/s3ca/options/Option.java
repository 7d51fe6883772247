package s3ca.options;

import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Spelling;

/** One thing that a user can set. {@link Options} declares them all. */
public final class Option<T> {
    /** What an option's value outlives. */
    public enum Scope {
        /** It says how the network is read. A plan's folder keeps it, and later runs inherit it. */
        INPUT,
        /** It holds for a whole campaign. A plan's folder keeps it, later runs inherit it, and the summary records it. */
        CAMPAIGN,
        /** As {@link #CAMPAIGN}, but it changes no plan. */
        PRESENTATION,
        /** The summary records it, and the folder keeps it for {@code nightly}, which decides whether it still holds. */
        NIGHT,
        /** Only the summary records it. */
        RUN,
        /** Nothing records it. */
        CALL
    }

    private final String name;
    private final ValueType<T> type;
    private final Scope scope;
    private final Set<CommandName> commands;
    private @Nullable T defaultValue;
    private @Nullable UnaryOperator<String> subject;
    private String help = "";

    Option(String name, ValueType<T> type, Scope scope, Set<CommandName> commands) {
        this.name = name;
        this.type = type;
        this.scope = scope;
        this.commands = commands;
    }

    Option<T> byDefault(T value) {
        defaultValue = value;
        return this;
    }

    /** Lets it be given several times. A value that is given takes the place of any inherited ones with the same subject. */
    Option<T> repeated(UnaryOperator<String> subjectOfValue) {
        subject = subjectOfValue;
        return this;
    }

    Option<T> help(String text) {
        help = text;
        return this;
    }

    public String help() {
        return help
                + (defaultValue == null || isSwitch() ? "" : " The default is " + ValueType.text(defaultValue) + ".")
                + (isRepeated() ? " It may be repeated." : "");
    }

    /** As a flag and a config file have it. */
    public String name() {
        return name;
    }

    /** As JSON and Python have it. */
    public String key() {
        return name.replace('-', '_');
    }

    public ValueType<T> type() {
        return type;
    }

    public Scope scope() {
        return scope;
    }

    public boolean isFor(CommandName command) {
        return commands.contains(command);
    }

    public boolean isSwitch() {
        return type.form() == ValueType.Form.SWITCH;
    }

    public boolean isRepeated() {
        return subject != null;
    }

    public Optional<T> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    String subjectOf(String value) {
        return subject == null ? "" : subject.apply(value);
    }

    T parse(String text) {
        return type.parser()
                .apply(text)
                .orElseThrow(() ->
                        new BadInputException(this + " must be " + type.expected() + ", not " + Labels.quoted(text)));
    }

    /** This option with a value, for a message. */
    public String to(String value) {
        return Spelling.mention(name + " " + value);
    }

    /** This option with a value that was kept, for a message. */
    public String asKept(String value) {
        return isSwitch() ? toString() : to(Labels.printable(value));
    }

    /** This option in a message, for a {@link Spelling} to write as a flag, a keyword or a method. */
    @Override
    public String toString() {
        return Spelling.mention(name);
    }
}
