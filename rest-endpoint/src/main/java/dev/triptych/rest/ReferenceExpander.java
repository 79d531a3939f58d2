package dev.triptych.rest;

import static java.util.stream.Collectors.joining;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.call.Input;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.RecordValue;
import dev.triptych.http.PercentEncoding;
import dev.triptych.web.FlatParameters;
import dev.triptych.web.FormData;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts gathered values in place of a step's references. A value is escaped for its place, so it only ever stays a value. */
final class ReferenceExpander {
    private static final Pattern TERM = Pattern.compile("(?:[^\\s\"]|\"(?:[^\"\\\\]|\\\\.)*+\"?)++", Pattern.DOTALL);

    private final ChainResults results;

    ReferenceExpander(ChainResults results) {
        this.results = results;
    }

    /** Fails if a reference in the text names nothing. */
    void check(String text) {
        ChainReference.FORM.matcher(text).results().forEach(written -> ChainReference.of(written, results));
    }

    /** The text once for each gathered row, with no repeats. References to one table take their values from one row. */
    List<String> paths(String template) {
        Set<String> paths = new LinkedHashSet<>(List.of(template));
        Set<ChainResults.Group> groups = ChainReference.FORM
                .matcher(template)
                .results()
                .map(written -> ChainReference.of(written, results).group())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        for (ChainResults.Group group : groups) {
            results.requireRoom((long) paths.size() * group.rows.size());
            Set<String> filled = new LinkedHashSet<>();
            for (String path : paths) {
                group.rows.values().forEach(row -> fill(path, group, row).ifPresent(filled::add));
            }
            paths = filled;
        }
        return List.copyOf(paths);
    }

    /** A row that has no value there refers to nothing. */
    private Optional<String> fill(String template, ChainResults.Group group, RecordValue row) {
        StringBuilder path = new StringBuilder();
        Matcher written = ChainReference.FORM.matcher(template);
        while (written.find()) {
            ChainReference reference = ChainReference.of(written, results);
            if (reference.group().equals(group)) {
                String value = reference.valueIn(row);
                if (value == null) {
                    return Optional.empty();
                }
                if (value.isEmpty()) {
                    throw new ServiceException(
                            ErrorCode.INVALID,
                            written.group()
                                    + " is empty text in one row, which a path cannot hold; use it in 'search'");
                }
                written.appendReplacement(path, PercentEncoding.encode(value));
            }
        }
        return Optional.of(written.appendTail(path).toString());
    }

    /** Returns null if the query asks for one of no values, so that the step finds nothing. */
    @Nullable
    FormData query(Operation operation, FormData template) {
        FormData query = FormData.empty();
        for (FormData.Entry entry : template.entries()) {
            String text = entry.text();
            Matcher whole = ChainReference.FORM.matcher(text);
            Field field = new FlatParameters(operation).field(entry.name());
            if (operation.isPaged() && entry.name().equals("search")) {
                String search = search(text);
                if (search == null) {
                    return null;
                }
                query.add(entry.name(), search);
            } else if (whole.matches() && field != null && field.type() instanceof ListType) {
                List<String> values = ChainReference.of(whole, results).values();
                if (values.isEmpty()) {
                    return null;
                }
                values.forEach(value -> query.add(entry.name() + "[]", value));
            } else {
                query.add(entry.name(), whole.replaceAll(written -> Matcher.quoteReplacement(onlyValue(written))));
            }
        }
        return query;
    }

    /** With no values, "is one of them" holds for no row, and "is none of them" for all. */
    private @Nullable String search(String text) {
        List<String> terms =
                TERM.matcher(text).results().map(MatchResult::group).toList();
        boolean any = !terms.isEmpty() && terms.get(0).equals("OR");
        List<String> kept = new ArrayList<>();
        for (String term : terms) {
            Matcher written = ChainReference.FORM.matcher(term);
            if (!written.find() || !ChainReference.of(written, results).values().isEmpty()) {
                kept.add(written.replaceAll(each -> Matcher.quoteReplacement(
                        quoted(ChainReference.of(each, results).values()))));
                continue;
            }
            boolean holds = term.startsWith("!", written.start() - 1);
            if (holds == any) {
                return holds ? "" : null;
            }
        }
        return any && kept.size() == 1 && terms.size() > 1 ? null : String.join(" ", kept);
    }

    private static String quoted(List<String> values) {
        return values.stream()
                .map(value -> '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                .collect(joining(","));
    }

    /** In a body, only text that is wholly a reference to something gathered, or a misspelling of one, counts as one. */
    Input body(Input value) {
        if (value instanceof Input.Members object) {
            Map<String, Input> members = new LinkedHashMap<>(object.members());
            members.replaceAll((name, member) -> body(member));
            return new Input.Members(members);
        }
        if (value instanceof Input.Items list) {
            return new Input.Items(list.items().stream().flatMap(this::items).toList());
        }
        MatchResult written = reference(value);
        return written == null ? value : new Input.Text(onlyValue(written));
    }

    private Stream<Input> items(Input item) {
        MatchResult written = reference(item);
        return written == null
                ? Stream.of(body(item))
                : ChainReference.of(written, results).values().stream().map(Input.Text::new);
    }

    private @Nullable MatchResult reference(Input value) {
        Matcher written = value instanceof Input.Text text ? ChainReference.FORM.matcher(text.value()) : null;
        boolean isMeant = written != null
                && written.matches()
                && (results.named(written.group(1)) != null
                        || !MessageText.hint(written.group(1), results.names()).isEmpty());
        return isMeant ? written : null;
    }

    private String onlyValue(MatchResult written) {
        List<String> values = ChainReference.of(written, results).values();
        if (values.size() != 1) {
            throw new ServiceException(
                    ErrorCode.INVALID,
                    written.group() + " stands for " + values.size() + " values where exactly one is needed");
        }
        return values.get(0);
    }
}
