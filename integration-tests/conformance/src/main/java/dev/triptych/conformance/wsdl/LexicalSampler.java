package dev.triptych.conformance.wsdl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.triptych.conformance.harness.TextSampler;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.xerces.impl.dv.InvalidDatatypeValueException;
import org.apache.xerces.impl.dv.XSSimpleType;
import org.apache.xerces.xs.StringList;
import org.apache.xerces.xs.XSConstants;
import org.apache.xerces.xs.XSSimpleTypeDefinition;

/** Makes up text that Xerces accepts as a value of a simple type. */
final class LexicalSampler {
    /** Declared on the root of every generated message, for values that are names. */
    static final String PREFIX = "sample";

    private static final int TRIES = 30;

    private final Random random;
    private final TextSampler texts;

    LexicalSampler(Random random) {
        this.random = random;
        this.texts = new TextSampler(random);
    }

    String word() {
        return texts.word(8, 8);
    }

    String sample(XSSimpleTypeDefinition type) {
        if (type.getBuiltInKind() == XSConstants.QNAME_DT) {
            return PREFIX + ":" + word();
        }
        String text = "";
        for (int i = 0; i < TRIES && (i == 0 || !accepts(type, text)); i++) {
            text = candidate(type, i);
        }
        return text;
    }

    private String candidate(XSSimpleTypeDefinition type, int attempt) {
        StringList listed = type.getLexicalEnumeration();
        if (listed.getLength() > 0) {
            return listed.item(random.nextInt(listed.getLength()));
        }
        int least = length(type, XSSimpleTypeDefinition.FACET_MINLENGTH, 1);
        int most = length(type, XSSimpleTypeDefinition.FACET_MAXLENGTH, Integer.MAX_VALUE);
        if (type.getVariety() == XSSimpleTypeDefinition.VARIETY_LIST) {
            int count = Math.max(least, Math.min(most, 2));
            return Stream.generate(() -> sample(type.getItemType()))
                    .limit(count)
                    .collect(joining(" "));
        }
        if (type.getVariety() == XSSimpleTypeDefinition.VARIETY_UNION) {
            return sample((XSSimpleTypeDefinition) type.getMemberTypes()
                    .item(random.nextInt(type.getMemberTypes().getLength())));
        }
        StringList patterns = type.getLexicalPattern();
        if (attempt % 3 == 1 && patterns.getLength() > 0) {
            return texts.matching(patterns.item(random.nextInt(patterns.getLength())), text -> accepts(type, text));
        }
        String limit = type.getLexicalFacetValue(
                random.nextBoolean()
                        ? XSSimpleTypeDefinition.FACET_MININCLUSIVE
                        : XSSimpleTypeDefinition.FACET_MAXINCLUSIVE);
        return attempt % 3 == 2 && limit != null ? limit : typical(type, least, most, attempt);
    }

    private String typical(XSSimpleTypeDefinition type, int least, int most, int attempt) {
        String day = String.format(
                Locale.ROOT,
                "20%02d-%02d-%02d",
                10 + random.nextInt(20),
                1 + random.nextInt(12),
                1 + random.nextInt(28));
        String clock = String.format(
                Locale.ROOT, "%02d:%02d:%02d.1234567", random.nextInt(24), random.nextInt(60), random.nextInt(60));
        String offset = List.of("", "Z", "-03:30").get(random.nextInt(3));
        int number = random.nextInt(attempt < 3 ? 100_000 : 10);
        return switch (type.getPrimitiveType() == null
                ? "string"
                : type.getPrimitiveType().getName()) {
            case "boolean" -> List.of("true", "false", "1", "0").get(random.nextInt(4));
            case "decimal" -> attempt == 0 ? "1234567890123456789" + number + ".10" : String.valueOf(number);
            case "float", "double" -> attempt < 6 ? number + ".25" : "0.5";
            case "date" -> day + offset;
            case "time" -> clock + offset;
            case "dateTime" -> day + "T" + clock + offset;
            case "duration" -> "P" + number + "DT1H";
            case "gYear" -> day.substring(0, 4);
            case "gYearMonth" -> day.substring(0, 7);
            case "gMonth" -> "-" + day.substring(4, 7);
            case "gMonthDay" -> "-" + day.substring(4);
            case "gDay" -> "--" + day.substring(7);
            case "hexBinary" -> HexFormat.of().formatHex(texts.word(least, most).getBytes(UTF_8));
            case "base64Binary" ->
                Base64.getEncoder().encodeToString(texts.word(least, most).getBytes(UTF_8));
            default -> attempt == 0 ? texts.text(least, most) : texts.word(least, most);
        };
    }

    private static int length(XSSimpleTypeDefinition type, short facet, int otherwise) {
        return Stream.of(XSSimpleTypeDefinition.FACET_LENGTH, facet)
                .map(type::getLexicalFacetValue)
                .filter(Objects::nonNull)
                .map(Integer::parseInt)
                .findFirst()
                .orElse(otherwise);
    }

    private static boolean accepts(XSSimpleTypeDefinition type, String text) {
        try {
            ((XSSimpleType) type).validate(text, null, null);
            return true;
        } catch (InvalidDatatypeValueException invalid) {
            return false;
        }
    }
}
