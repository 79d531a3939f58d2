package dev.triptych.conformance.wsdl;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.triptych.conformance.harness.XmlFiles;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Attr;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * The values in a message, word by word, each with the names around it. Two tallies agree if each word of one is in
 * the other, under a name that fits.
 */
final class ValueTally {
    private static final String NIL = "<nil>";
    private static final Pattern NUMBER = Pattern.compile("[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,3})?");

    /** The gateway makes these names up. */
    private static final Set<String> INVENTED = Set.of("", "value", "any", "anyattribute", "text");

    private final Map<String, List<Set<String>>> words = new LinkedHashMap<>();
    private int size;

    static ValueTally ofXml(List<Element> elements, Set<String> outerNames) {
        ValueTally tally = new ValueTally();
        Set<String> names = outerNames.stream().map(ValueTally::folded).collect(Collectors.toSet());
        elements.forEach(element -> tally.addElement(element, names));
        return tally;
    }

    static ValueTally ofJson(JsonNode value) {
        ValueTally tally = new ValueTally();
        if (!value.isNull()) {
            tally.addJson(value, "");
        }
        return tally;
    }

    int size() {
        return size;
    }

    /** Forgets nil, for a message in which one may stand for nothing. */
    ValueTally withoutNil() {
        words.remove(NIL);
        return this;
    }

    /** A value of this tally that the other lacks; nothing if it has them all. */
    Optional<String> missingFrom(ValueTally other) {
        for (Map.Entry<String, List<Set<String>>> word : words.entrySet()) {
            List<Set<String>> found = other.words.getOrDefault(word.getKey(), List.of());
            for (Set<String> names : word.getValue()) {
                if (found.size() < word.getValue().size() || found.stream().noneMatch(theirs -> fit(names, theirs))) {
                    return Optional.of("'" + word.getKey() + "' at " + new TreeSet<>(names) + ", "
                            + word.getValue().size() + " times against " + found.size());
                }
            }
        }
        return Optional.empty();
    }

    private static boolean fit(Set<String> one, Set<String> other) {
        return !Collections.disjoint(one, other) || INVENTED.containsAll(one) || INVENTED.containsAll(other);
    }

    private void addElement(Element element, Set<String> outer) {
        Set<String> names = with(outer, element.getLocalName());
        for (Attr attribute : XmlFiles.attributes(element)) {
            String namespace = requireNonNullElse(attribute.getNamespaceURI(), "");
            if (namespace.equals(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI)
                    && attribute.getLocalName().equals("nil")) {
                add(NIL, names);
            } else if (!namespace.matches(".*(?:/xmlns/|XMLSchema-instance|/soap/en\\w+/|/soap-en\\w+)")) {
                addWords(attribute.getValue(), element, with(names, attribute.getLocalName()));
            }
        }
        for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                addElement(child, names);
            } else {
                addWords(node.getTextContent(), element, names);
            }
        }
    }

    private void addJson(JsonNode value, String key) {
        Set<String> names = Set.of(folded(key));
        if (value.isObject()) {
            value.properties().stream()
                    .filter(member -> !member.getKey().equals("_type"))
                    .forEach(member -> addJson(member.getValue(), member.getKey()));
        } else if (value.isArray()) {
            value.forEach(item -> addJson(item, key));
        } else if (value.isNull()) {
            add(NIL, names);
        } else if (value.asText().matches("(?s).*(?:</[\\w.:-]+>|<[\\w.:-]+( [^<>]*)?/>).*")) {
            addElement(XmlFiles.parse("<value>" + value.asText() + "</value>"), names);
        } else {
            addWords(value.asText(), null, names);
        }
    }

    private void addWords(String text, @Nullable Element scope, Set<String> names) {
        for (StringTokenizer tokens = new StringTokenizer(text); tokens.hasMoreTokens(); ) {
            add(canonical(tokens.nextToken(), scope), names);
        }
    }

    private void add(String word, Set<String> names) {
        size++;
        words.computeIfAbsent(word, any -> new ArrayList<>()).add(names);
    }

    private static String canonical(String word, @Nullable Element scope) {
        if (NUMBER.matcher(word).matches()) {
            return new BigDecimal(word).stripTrailingZeros().toString();
        }
        int colon = word.indexOf(':');
        String namespace = scope == null || colon < 1 ? null : scope.lookupNamespaceURI(word.substring(0, colon));
        if (namespace != null) {
            return new QName(namespace, word.substring(colon + 1)).toString();
        }
        return Map.of("true", "1", "false", "0").getOrDefault(word, word);
    }

    private static Set<String> with(Set<String> names, String name) {
        Set<String> more = new HashSet<>(names);
        more.add(folded(name));
        return more;
    }

    /** A name without what renaming may add or change. */
    private static String folded(String name) {
        return name.replaceAll("[^\\p{L}]", "").toLowerCase(Locale.ROOT);
    }
}
