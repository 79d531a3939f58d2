package dev.triptych.original.servlet;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.call.RequestLimits;
import dev.triptych.http.Request;
import dev.triptych.web.FormData;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The half of a servlet request that tells what the client sent: its headers, its parameters and its body. */
abstract class RequestMessageView extends HttpServletRequestWrapper {
    private static final HttpServletRequest UNSUPPORTED =
            PartialImplementation.of(HttpServletRequest.class, new Object());
    private static final Pattern COOKIE = Pattern.compile("(?:^|;)\\s*+([\\w!#%&'*+.^`|~-]++)\\s*+=\\s*+\"?([^;\"]*+)");

    private final Request sent;
    private final RequestLimits limits;
    private final ServletInputStream body;
    private @Nullable String encoding;
    private @Nullable Map<String, String[]> parameters;

    RequestMessageView(Request sent, RequestLimits limits) {
        super(UNSUPPORTED);
        this.sent = sent;
        this.limits = limits;
        this.body = new BodyStream(new ByteArrayInputStream(sent.body().bytes()));
        this.encoding = sent.body().type().parameters().get("charset");
    }

    @Override
    public String getMethod() {
        return sent.method();
    }

    @Override
    public @Nullable String getQueryString() {
        return sent.query().isEmpty() ? null : sent.query();
    }

    @Override
    public @Nullable String getHeader(String name) {
        List<String> values = sent.headers().values(name);
        return values.isEmpty() ? null : values.get(0);
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        return Collections.enumeration(sent.headers().values(name));
    }

    @Override
    public Enumeration<String> getHeaderNames() {
        return Collections.enumeration(sent.headers().names());
    }

    @Override
    public int getIntHeader(String name) {
        String value = getHeader(name);
        return value == null ? -1 : Integer.parseInt(value);
    }

    @Override
    public long getDateHeader(String name) {
        String value = getHeader(name);
        if (value == null) {
            return -1;
        }
        try {
            return ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME)
                    .toInstant()
                    .toEpochMilli();
        } catch (DateTimeParseException misfit) {
            throw new IllegalArgumentException("The header " + name + " holds no date", misfit);
        }
    }

    @Override
    public Cookie @Nullable [] getCookies() {
        Cookie[] cookies = COOKIE.matcher(String.join(";", sent.headers().values("Cookie")))
                .results()
                .map(pair -> new Cookie(pair.group(1), pair.group(2).strip()))
                .toArray(Cookie[]::new);
        return cookies.length == 0 ? null : cookies;
    }

    @Override
    public Locale getLocale() {
        return getLocales().nextElement();
    }

    @Override
    public Enumeration<Locale> getLocales() {
        List<Locale> locales = acceptedLanguages().stream()
                .filter(range -> range.getWeight() > 0 && !range.getRange().equals("*"))
                .map(range -> Locale.forLanguageTag(range.getRange()))
                .toList();
        return Collections.enumeration(locales.isEmpty() ? List.of(Locale.getDefault()) : locales);
    }

    private List<Locale.LanguageRange> acceptedLanguages() {
        String header = sent.header("Accept-Language");
        try {
            return header == null ? List.of() : Locale.LanguageRange.parse(header);
        } catch (IllegalArgumentException unreadable) {
            return List.of();
        }
    }

    @Override
    public @Nullable String getContentType() {
        return getHeader("Content-Type");
    }

    @Override
    public int getContentLength() {
        return sent.body().isEmpty() && getHeader("Content-Length") == null
                ? -1
                : sent.body().bytes().length;
    }

    @Override
    public long getContentLengthLong() {
        return getContentLength();
    }

    @Override
    public @Nullable String getCharacterEncoding() {
        return encoding;
    }

    @Override
    public void setCharacterEncoding(String name) {
        encoding = name;
    }

    @Override
    public void setCharacterEncoding(Charset charset) {
        encoding = charset.name();
    }

    @Override
    public ServletInputStream getInputStream() {
        return body;
    }

    @Override
    public BufferedReader getReader() throws IOException {
        return new BufferedReader(new InputStreamReader(body, requireNonNullElse(encoding, "ISO-8859-1")));
    }

    @Override
    public @Nullable String getParameter(String name) {
        String[] values = getParameterValues(name);
        return values == null ? null : values[0];
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        return getParameterMap().get(name);
    }

    @Override
    public Enumeration<String> getParameterNames() {
        return Collections.enumeration(getParameterMap().keySet());
    }

    @Override
    public Map<String, String[]> getParameterMap() {
        if (parameters == null) {
            FormData form = sent.body().type().isForm() ? FormData.ofBody(sent.body(), limits) : FormData.empty();
            Map<String, List<String>> lists = new LinkedHashMap<>();
            Stream.concat(FormData.ofQuery(sent.query(), limits).entries().stream(), form.entries().stream())
                    .forEach(field -> lists.computeIfAbsent(field.name(), name -> new ArrayList<>())
                            .add(field.text()));
            Map<String, String[]> arrays = new LinkedHashMap<>();
            lists.forEach((name, values) -> arrays.put(name, values.toArray(String[]::new)));
            parameters = Collections.unmodifiableMap(arrays);
        }
        return parameters;
    }

    private static final class BodyStream extends ServletInputStream {
        private final ByteArrayInputStream bytes;

        BodyStream(ByteArrayInputStream bytes) {
            this.bytes = bytes;
        }

        @Override
        public int read() {
            return bytes.read();
        }

        @Override
        public int read(byte[] target, int offset, int length) {
            return bytes.read(target, offset, length);
        }

        @Override
        public int available() {
            return bytes.available();
        }

        @Override
        public boolean isFinished() {
            return available() == 0;
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void setReadListener(ReadListener listener) {
            throw new IllegalStateException("The body has arrived whole; read it without a listener");
        }
    }
}
