package s3ca.cli;

import s3ca.model.wording.Labels;
import s3ca.model.wording.Spelling;

/** Spells settings as flags: ours, or for memory those of {@code spark-submit}. */
final class Flags {
    static final Spelling SPELLING = (setting, value) -> "--" + Labels.of(setting) + (value == null ? "" : " " + value);

    private Flags() {}
}
