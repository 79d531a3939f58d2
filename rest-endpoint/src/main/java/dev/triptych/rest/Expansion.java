package dev.triptych.rest;

import static java.util.stream.Collectors.joining;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.call.Input;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.Spelling;
import dev.triptych.http.Percent;
import dev.triptych.web.FlatView;
import dev.triptych.web.Form;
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
final class Expansion {
    private static final Pattern TERM = Pattern.compile("(?:[^\\s\"]|\"(?:[^\"\\\\]|\\\\.)*+\"?)++", Pattern.DOTALL);

    private final Gathered gathered;

    Expansion(Gathered gathered) {
        this.gathered = gathered;
    }

    /** Fails if a reference in the text names nothing. */
    void check(String text) {
        Reference.FORM.matcher(text).results().forEach(written -> Reference.of(written, gathered));
    }

    /** The text once for each gathered row, with no repeats. References to one table take their values from one row. */
    List<String> paths(String template) {
        Set<String> paths = new LinkedHashSet<>(List.of(template));
        Set<Gathered.Group> groups = Reference.FORM
                .matcher(template)
                .results()
                .map(written -> Reference.of(written, gathered).group())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        for (Gathered.Group group : groups) {
            gathered.requireRoom((long) paths.size() * group.rows.size());
            Set<String> filled = new LinkedHashSet<>();
            for (String path : paths) {
                group.rows.values().forEach(row -> fill(path, group, row).ifPresent(filled::add));
            }
            paths = filled;
        }
        return List.copyOf(paths);
    }

    /** A row that has no value there refers to nothing. */
    private Optional<String> fill(String template, Gathered.Group group, RecordValue row) {
        StringBuilder path = new StringBuilder();
        Matcher written = Reference.FORM.matcher(template);
        while (written.find()) {
            Reference reference = Reference.of(written, gathered);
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
                written.appendReplacement(path, Percent.encode(value));
            }
        }
        return Optional.of(written.appendTail(path).toString());
    }

    /** Returns null if the query asks for one of no values, so that the step finds nothing. */
    @Nullable
    Form query(Operation operation, Form template) {
        Form query = Form.empty();
        for (Form.Entry entry : template.entries()) {
            String text = entry.text();
            Matcher whole = Reference.FORM.matcher(text);
            Field field = new FlatView(operation).field(entry.name());
            if (operation.isPaged() && entry.name().equals("search")) {
                String search = search(text);
                if (search == null) {
                    return null;
                }
                query.add(entry.name(), search);
            } else if (whole.matches() && field != null && field.type() instanceof ListType) {
                List<String> values = Reference.of(whole, gathered).values();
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
            Matcher written = Reference.FORM.matcher(term);
            if (!written.find() || !Reference.of(written, gathered).values().isEmpty()) {
                kept.add(written.replaceAll(each -> Matcher.quoteReplacement(
                        quoted(Reference.of(each, gathered).values()))));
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
                : Reference.of(written, gathered).values().stream().map(Input.Text::new);
    }

    private @Nullable MatchResult reference(Input value) {
        Matcher written = value instanceof Input.Text text ? Reference.FORM.matcher(text.value()) : null;
        boolean isMeant = written != null
                && written.matches()
                && (gathered.named(written.group(1)) != null
                        || !Spelling.hint(written.group(1), gathered.names()).isEmpty());
        return isMeant ? written : null;
    }

    private String onlyValue(MatchResult written) {
        List<String> values = Reference.of(written, gathered).values();
        if (values.size() != 1) {
            throw new ServiceException(
                    ErrorCode.INVALID,
                    written.group() + " stands for " + values.size() + " values where exactly one is needed");
        }
        return values.get(0);
    }
}
