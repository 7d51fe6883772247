package s3ca.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.text.StringEscapeUtils;

/** Builds a page. Whatever is passed as text is escaped. */
public final class Html {
    private final String title;
    private final StringBuilder body = new StringBuilder();

    public Html(String title) {
        this.title = title;
        element("h1", "", title);
    }

    public Html element(String tag, String style, String text) {
        return markup("<" + tag + (style.isEmpty() ? "" : " class=\"" + style + "\"") + ">" + escape(text) + "</" + tag
                + ">");
    }

    public Html paragraph(String text) {
        return element("p", "", text);
    }

    /** Adds markup as it is; never for text that came from outside. */
    public Html markup(String html) {
        body.append(html).append('\n');
        return this;
    }

    public Html table(List<String> headers, List<List<String>> rows) {
        markup("<div class=\"scroll\"><table><tr>");
        headers.forEach(header -> element("th", "", header));
        for (List<String> row : rows) {
            markup("</tr><tr>");
            row.forEach(cell -> element("td", cell.matches("[-+]?[0-9][0-9,.e%+-]*|n/a") ? "number" : "", cell));
        }
        return markup("</tr></table></div>");
    }

    /** The whole page. Its policy forbids any request, so it shows the same offline. */
    public String page() {
        return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
                + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:\">\n"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"><link rel=\"icon\" href=\"data:,\">\n"
                + "<title>" + escape(title) + "</title>\n<style>\n" + resource("/s3ca/report/page.css")
                + "</style></head>\n<body>\n" + body + "</body></html>\n";
    }

    public static String escape(String text) {
        return StringEscapeUtils.escapeHtml4(text);
    }

    static String resource(String name) {
        try (InputStream in = requireNonNull(Html.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
