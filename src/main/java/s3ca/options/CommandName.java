package s3ca.options;

/** The commands, which each option is declared for. */
public enum CommandName {
    PLAN,
    NIGHTLY,
    REHEARSE,
    EVALUATE,
    INSPECT,
    LEARN,
    PREPARE,
    GENERATE,
    EXPERIMENT
}
