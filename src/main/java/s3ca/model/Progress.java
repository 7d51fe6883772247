package s3ca.model;

import s3ca.model.wording.Spelling;

/** Hears how long work is going, and of anything the user should know. */
public interface Progress {
    Progress SILENT = new Progress() {
        @Override
        public void update(String task, double done) {}

        @Override
        public void notice(String message) {}
    };

    /** Reports the share of a task that is done, from 0 to 1. */
    void update(String task, double done);

    /** The message may name an option. */
    void notice(String message);

    /** How this hearer's user writes settings. */
    default Spelling spelling() {
        return Spelling.LIBRARY;
    }
}
