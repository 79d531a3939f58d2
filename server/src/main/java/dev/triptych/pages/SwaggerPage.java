package dev.triptych.pages;

import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code /docs}: Swagger UI from its webjar, showing the OpenAPI contract. */
public final class SwaggerPage extends ReadOnlyPage {
    private static final Set<String> FROM_WEBJAR = Set.of("/swagger-ui.css", "/swagger-ui-bundle.js");

    private final StaticAssets assets = new StaticAssets(
            "/docs",
            "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'",
            name -> FROM_WEBJAR.contains(name)
                    ? "/META-INF/resources/webjars/swagger-ui/" + webjarVersion() + name
                    : "docs" + name);

    @Override
    protected @Nullable Reply read(Request request) {
        return assets.read(request);
    }

    private static String webjarVersion() {
        Properties webjar = new Properties();
        try (InputStream in =
                SwaggerPage.class.getResourceAsStream("/META-INF/maven/org.webjars/swagger-ui/pom.properties")) {
            webjar.load(in);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return webjar.getProperty("version");
    }
}
