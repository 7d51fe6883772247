package s3ca.cli;

import picocli.CommandLine.Option;

/** The option of every command that writes a report. */
final class NameUsersOption {
    @Option(
            names = "--name-users",
            order = 107,
            description = "Let the report and summary.json name users by their ids, and not by their rows.")
    boolean value;
}
