package s3ca.learn.history;

import java.util.List;
import s3ca.input.IdList;
import s3ca.input.IdSpelling;
import s3ca.options.Options;

/** The referrers in a log that mean nobody, unless they are users: 0, -1 and those that the user names. */
public record Nobody(List<String> named) {
    public IdList ids() {
        IdList.Builder ids = new IdList.Builder();
        ids.add(0);
        ids.add(-1);
        named.forEach(referrer -> ids.add(IdSpelling.usual(referrer.strip())));
        return ids.build();
    }

    /** What to do about a log none of whose referrers is a user. */
    public static String advice() {
        return "referral codes must be replaced by their owners' ids; " + Options.COLUMN.to("referrer=NAME")
                + " picks another column, and " + Options.NOBODY.to("VALUE") + " says that a value means nobody";
    }
}
