package s3ca.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Map;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.store.Json;

/** Fills the Mustache templates of the pages. Every value is escaped, unless a template asks for it in triple braces. */
public final class Templates {
    private static final String FOLDER = "/s3ca/report/";
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    private Templates() {}

    /** The names in the template are the view's accessors. */
    public static String render(String template, Object view) {
        return Mustache.compiler()
                .withLoader(name -> new StringReader(file(name)))
                .compile(file(template))
                .execute(view);
    }

    /** What a page is, after the campaign's name if it has one. */
    static String title(Map<Option<?>, Object> settings, String page) {
        Object name = settings.get(Options.TITLE);
        return name == null ? page : name + ": " + page;
    }

    /** Apache ECharts, what all charts share, and then the script of some charts. */
    static String chartScript(String name) {
        return String.join("\n", resource(ECHARTS), file("charts.js"), file(name));
    }

    /** JSON to stand inside a script, where only "<" can end the element or open a comment. */
    static String scriptData(Object data) {
        return Json.text(data).replace("<", "\\u003c");
    }

    private static String file(String name) {
        return resource(FOLDER + name);
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(Templates.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
