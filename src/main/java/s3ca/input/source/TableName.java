package s3ca.input.source;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;
import s3ca.model.wording.Labels;

/**
 * A table as a user names it: {@code table:NAME} or a path, then any steps {@code /key=value} that pick rows, and last
 * a step that is a star to merge all dates.
 *
 * @param top the name without those steps
 */
record TableName(String given, String top, Map<String, String> picked, boolean mergesDates) {
    private static final String CATALOG = "table:";
    private static final String ALL = "/*";
    private static final Pattern LAST_STEP = Pattern.compile("(?s)(.*[^/])/+([^/=]+)=([^/]*)/*");

    static TableName of(String given) {
        boolean merges = given.endsWith(ALL);
        String top = merges ? given.substring(0, given.length() - ALL.length()) : given;
        Map<String, String> picked = new LinkedHashMap<>();
        for (Matcher step = LAST_STEP.matcher(top); step.matches(); step = LAST_STEP.matcher(top)) {
            picked.put(step.group(2), ExternalCatalogUtils.unescapePathName(step.group(3)));
            top = step.group(1);
        }
        return new TableName(given, top, picked, merges);
    }

    Optional<String> inCatalog() {
        return top.startsWith(CATALOG) ? Optional.of(top.substring(CATALOG.length())) : Optional.empty();
    }

    /** The file or folder, if the steps are folders. */
    String path() {
        return mergesDates ? given.substring(0, given.length() - ALL.length()) : given;
    }

    /** Says that the table has several dates, and how to take one or all. */
    String adviceOnDates(String latest) {
        String whole = path().replaceAll("/+$", "");
        return given + ": holds several dates, which may be snapshots of one table; name "
                + Labels.quoted(whole + "/" + latest, 500) + " to read one, or " + Labels.quoted(whole + ALL, 500)
                + " to merge them";
    }
}
