package org.steklov.studio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.steklov.util.Secrets;

/** All that can be fetched: the page, its libraries, the gallery, and what the user opened. No part of a URL becomes a path on disk. */
public final class Site {
    private static final String JSON = "application/json";

    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml");

    private static final Pattern ASSET = Pattern.compile(
            "/(?:lib/(?<library>codemirror|uplot)/)?(?<file>(?:[\\w-]+/)*[\\w-]+(?:\\.\\w+)*\\.(?<kind>html|css|js|svg))");

    private static final Pattern PICTURE = Pattern.compile("/pictures/(?<name>[\\w-]+)");

    /** A problem, or with a number one of its files. */
    private static final Pattern PROBLEM = Pattern.compile("/problems/(?<name>[\\w-]+)(?:/(?<file>\\d{1,4}))?");

    /** What a URL gives. Whoever takes it closes it. */
    record Content(String type, InputStream bytes) {}

    private final Gallery gallery;
    private final Map<String, Path> opened = new ConcurrentHashMap<>();

    public Site(Gallery gallery) {
        this.gallery = gallery;
    }

    /** Offers a problem file, as it is whenever it is fetched, under a name that the machine's other users cannot guess. */
    public String open(Path problemFile) {
        String name = Secrets.random();
        opened.put(name, problemFile);
        return name;
    }

    Optional<Content> find(String path) throws IOException {
        Matcher asset = ASSET.matcher(path.equals("/") ? "/index.html" : path);
        if (asset.matches()) {
            return asset(asset);
        }
        Matcher picture = PICTURE.matcher(path);
        if (picture.matches()) {
            return picture(picture.group("name"));
        }
        Matcher problem = PROBLEM.matcher(path);
        if (problem.matches()) {
            return problem(problem);
        }
        return path.equals("/gallery") ? Optional.of(index()) : Optional.empty();
    }

    private static Optional<Content> asset(Matcher url) throws IOException {
        String library = url.group("library");
        String folder =
                library == null ? "/page/" : "/META-INF/resources/webjars/" + library + "/" + version(library) + "/";
        return Optional.ofNullable(Site.class.getResourceAsStream(folder + url.group("file")))
                .map(bytes -> new Content(requireNonNull(TYPES.get(url.group("kind"))), bytes));
    }

    private static String version(String library) throws IOException {
        try (InputStream in =
                Site.class.getResourceAsStream("/META-INF/maven/org.webjars.npm/" + library + "/pom.properties")) {
            Properties properties = new Properties();
            properties.load(in);
            return properties.getProperty("version");
        }
    }

    private Content index() {
        return json(gallery.examples().stream()
                .map(example -> Map.of("name", example.name(), "story", example.story(), "shows", example.shows()))
                .toList());
    }

    private Optional<Content> picture(String name) throws IOException {
        Optional<Gallery.Example> example = gallery.find(name);
        return example.isEmpty()
                ? Optional.empty()
                : Optional.of(new Content(
                        "image/png", Files.newInputStream(example.get().picture())));
    }

    private Optional<Content> problem(Matcher url) throws IOException {
        String name = url.group("name");
        Optional<Path> path =
                gallery.find(name).map(Gallery.Example::file).or(() -> Optional.ofNullable(opened.get(name)));
        if (path.isEmpty()) {
            return Optional.empty();
        }
        Bundle bundle = Bundle.read(path.get());
        List<String> files = bundle.files();
        if (url.group("file") == null) {
            return Optional.of(json(Map.of("name", bundle.name(), "text", bundle.text(), "files", files)));
        }
        int number = Integer.parseInt(url.group("file"));
        return number >= files.size()
                ? Optional.empty()
                : Optional.of(
                        new Content("application/octet-stream", Files.newInputStream(bundle.file(files.get(number)))));
    }

    private static Content json(Object value) {
        return new Content(
                JSON, new ByteArrayInputStream(new Gson().toJson(value).getBytes(UTF_8)));
    }
}
