package s3ca.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.store.Storage;

/** Reads a HOCON file and those that it includes from any file system. Unlike in plain HOCON, a missing one is an error. */
public final class Hocon implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    private static final ConfigParseOptions REQUIRED =
            ConfigParseOptions.defaults().setAllowMissing(false);

    /** An include may leave these out. Earlier ones override later ones. */
    private static final List<String> ENDINGS = List.of(".conf", ".json", ".properties");

    private final Configuration conf;
    private final Path file;

    /** This file, and those that led to it. */
    private final List<Path> chain;

    private Hocon(Configuration conf, Path file, List<Path> includers) {
        BadInputException.require(!includers.contains(file), Storage.shown(file) + ": includes itself");
        chain = Stream.concat(includers.stream(), Stream.of(file)).toList();
        this.conf = conf;
        this.file = file;
    }

    /** The first of {@link Storage#copiesOf} the file. */
    public static Path find(Configuration conf, String name) {
        return Storage.copiesOf(conf, name).stream()
                .findFirst()
                .orElseThrow(() -> new BadInputException(name + ": no such file"));
    }

    /** The file's settings, with substitutions resolved. */
    public static Config read(Configuration conf, Path file) {
        try {
            return new Hocon(conf, file, List.of()).parse(ConfigSyntax.CONF).resolve();
        } catch (ConfigException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    private Config parse(ConfigSyntax syntax) {
        try (InputStream in = Storage.fileSystem(conf, file).open(file)) {
            byte[] bytes = in.readAllBytes();
            boolean wide = bytes.length > 1 && (bytes[0] & bytes[1] & 0xFE) == 0xFE;
            return ConfigFactory.parseString(
                    new String(bytes, wide ? UTF_16 : UTF_8),
                    REQUIRED.setSyntax(syntax)
                            .setOriginDescription(Storage.shown(file))
                            .setIncluder(this));
        } catch (IOException e) {
            throw new BadInputException(Storage.shown(file) + ": cannot be read: " + e.getMessage(), e);
        }
    }

    /** A relative name is beside this file. An absolute one is first looked for on this file's file system. */
    @Override
    public ConfigObject include(ConfigIncludeContext context, String name) {
        return included(
                name,
                full -> Storage.hasScheme(full)
                        ? full
                        : new Path(file.getParent(), new Path(null, null, full)).toString());
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File local) {
        return included(local.getPath(), full -> "file:" + new File(full).getAbsolutePath());
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL url) {
        return ConfigFactory.parseURL(url, REQUIRED).root();
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String name) {
        return ConfigFactory.parseResourcesAnySyntax(name, REQUIRED).root();
    }

    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
        return this;
    }

    private ConfigObject included(String name, UnaryOperator<String> place) {
        return Stream.concat(Stream.of(""), ENDINGS.stream())
                .map(ending -> name + ending)
                .flatMap(full -> Stream.of(place.apply(full))
                        .flatMap(first -> full.startsWith("/") ? Stream.of(first, full) : Stream.of(first))
                        .flatMap(candidate -> Storage.copiesOf(conf, candidate).stream())
                        .limit(1))
                .map(path -> new Hocon(conf, path, chain)
                        .parse(path.getName().endsWith(".properties") ? ConfigSyntax.PROPERTIES : ConfigSyntax.CONF))
                .reduce(Config::withFallback)
                .orElseThrow(() -> new BadInputException(Storage.shown(file) + ": includes " + Labels.quoted(name, 300)
                        + ", but there is no " + place.apply(name)))
                .root();
    }
}
