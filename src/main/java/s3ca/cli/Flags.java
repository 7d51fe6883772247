package s3ca.cli;

import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import s3ca.model.Enums;
import s3ca.model.wording.Spelling;
import s3ca.options.CommandName;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.Settings;
import s3ca.options.TableSource;
import s3ca.options.ValueType;

/** The options as flags: it declares them for a command, reads them, and spells them in messages. */
final class Flags {
    static final Spelling SPELLING = (name, value) -> "--" + name + (value == null ? "" : " " + value);

    private Flags() {}

    static void declare(CommandSpec command) {
        for (Option<?> option : of(command)) {
            OptionSpec.Builder flag = OptionSpec.builder("--" + option.name()).description(option.help());
            boolean several = option.isRepeated() || option.type().form() == ValueType.Form.LIST;
            command.addOption((option.isSwitch()
                            ? flag.type(boolean.class)
                            : flag.paramLabel(option.type().label()).type(several ? String[].class : String.class))
                    .build());
        }
    }

    /** Takes the data frames that some values of tables stand for. */
    static Settings read(CommandSpec command, Map<String, TableSource> frames) {
        Settings settings = new Settings();
        for (Option<?> option : of(command)) {
            List<String> given = command.findOption(option.name()).originalStringValues();
            if (option.isSwitch()) {
                settings.set(
                        option,
                        Boolean.TRUE.equals(command.findOption(option.name()).getValue()));
            } else if (option.type().form() == ValueType.Form.LIST && !given.isEmpty()) {
                settings.set(option, String.join(",", given));
            } else {
                given.forEach(text -> settings.set(option, frames.containsKey(text) ? frames.get(text) : text));
            }
        }
        return settings;
    }

    private static List<Option<?>> of(CommandSpec command) {
        CommandName name = Enums.parse(CommandName.class, "command", command.name());
        return Options.all().stream().filter(option -> option.isFor(name)).toList();
    }
}
