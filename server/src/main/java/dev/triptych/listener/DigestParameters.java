package dev.triptych.listener;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The parameters of a Digest response. Undertow's parser refuses any that it does not know, though RFC 7616 has more. */
final class DigestParameters {
    private static final Pattern PARAMETER =
            Pattern.compile("[\\s,]*+([\\w*-]++)\\s*+=\\s*+(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^\\s,\"]*+))[\\s,]*+");
    private static final Pattern EXTENDED = Pattern.compile("(?i)UTF-8'[\\w-]*'(.*)");

    private final Map<String, String> values = new HashMap<>();

    DigestParameters(String header) {
        Matcher parameter = PARAMETER.matcher(header);
        for (int at = 0; at < header.length(); at = parameter.end()) {
            if (!parameter.region(at, header.length()).lookingAt()
                    || values.put(parameter.group(1).toLowerCase(Locale.ROOT), valueOf(parameter)) != null) {
                throw HttpAuthentication.unreadable("The Digest credentials cannot be read");
            }
        }
    }

    private static String valueOf(Matcher parameter) {
        String quoted = parameter.group(2);
        return quoted == null ? parameter.group(3) : quoted.replaceAll("\\\\([\"\\\\])", "$1");
    }

    String required(String name) {
        String value = values.get(name);
        if (value == null) {
            throw HttpAuthentication.unreadable("The Digest credentials need " + name);
        }
        return value;
    }

    String algorithm() {
        return values.getOrDefault("algorithm", "MD5").toUpperCase(Locale.ROOT);
    }

    String username() {
        if (values.getOrDefault("userhash", "").equalsIgnoreCase("true")) {
            throw HttpAuthentication.unreadable("The Digest username must not be hashed; send userhash=false");
        }
        Matcher extended = EXTENDED.matcher(values.getOrDefault("username*", ""));
        if (!extended.matches()) {
            return HttpAuthentication.text(required("username").getBytes(ISO_8859_1));
        }
        try {
            return URLDecoder.decode(extended.group(1).replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException malformed) {
            throw HttpAuthentication.unreadable("The Digest username* is not percent-encoded");
        }
    }
}
