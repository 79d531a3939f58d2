package dev.triptych.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.triptych.call.Input;
import dev.triptych.call.RequestLimits;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.Type;
import dev.triptych.codec.JsonReader;
import dev.triptych.codec.ParseLimiter;
import dev.triptych.http.MalformedBodyException;
import dev.triptych.http.MediaType;
import dev.triptych.http.RequestBody;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/** Reads CSV, as programs write it and as people save it, into a list of records. The header names the fields. */
public final class CsvReader {
    private static final Set<String> MEDIA_TYPES = Set.of(
            "text/csv", "application/csv", "text/x-csv", "text/tab-separated-values", "application/vnd.ms-excel");
    private static final String DELIMITERS = ",;\t|";

    /** Excel's way to name the delimiter, on a line of its own. */
    private static final Pattern DELIMITER_LINE =
            Pattern.compile("\"?sep=([^\"\\r\\n])\"?[,;\\t]*\\R", Pattern.CASE_INSENSITIVE);

    /** The first line that holds more than delimiters. */
    private static final Pattern HEADER_LINE = Pattern.compile("(?m)^[\\s,;|\"]*+[^\\r\\n]++");

    private static final Pattern FORM_START = Pattern.compile("[\\w.%\\[\\]-]++=");
    private static final int GLANCE = 256;

    private final RecordType type;
    private final ParseLimiter limiter;

    public CsvReader(RecordType type, RequestLimits limits) {
        this.type = type;
        this.limiter = new ParseLimiter(limits);
    }

    /** Whether a body that is meant to hold rows is CSV. With a client's default type, its content decides. */
    public static boolean isCsv(RequestBody body) {
        MediaType type = body.type();
        char first = body.firstCharacter();
        if (first == 0 || type.isJson() || type.isXml() || type.isMultipartForm()) {
            return false;
        }
        String start = new String(body.bytes(), 0, Math.min(body.bytes().length, GLANCE), ISO_8859_1);
        boolean isForm = FORM_START.matcher(start).lookingAt()
                && !DELIMITER_LINE.matcher(start).lookingAt();
        return MEDIA_TYPES.contains(type.name()) || !(isForm || "{[<".indexOf(first) >= 0);
    }

    public Input read(RequestBody body) {
        String text = body.text();
        Matcher declared = DELIMITER_LINE.matcher(text);
        boolean isDeclared = declared.lookingAt();
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(isDeclared ? declared.group(1).charAt(0) : delimiterOf(text))
                // In this mode the parser tells an empty cell, which is null, from a pair of quotes.
                .setQuoteMode(QuoteMode.ALL_NON_NULL)
                .get();
        long line = 1;
        try (CSVParser parser = CSVParser.parse(isDeclared ? "\n" + text.substring(declared.end()) : text, format)) {
            List<@Nullable Field> columns = null;
            List<Input> rows = new ArrayList<>();
            for (CSVRecord record : parser) {
                if (isEmpty(record)) {
                    limiter.take(0);
                } else if (columns == null) {
                    columns = header(record, line);
                } else {
                    rows.add(row(record, columns, line));
                }
                line = parser.getCurrentLineNumber() + 1;
            }
            return new Input.Items(rows);
        } catch (IOException | UncheckedIOException syntax) {
            throw malformed(
                    line,
                    "a quote is not closed, or text follows a closing quote. Inside quotes, write a quote as \"\"");
        }
    }

    /** No field's name holds a delimiter, so the first one in the header is the file's. */
    private static char delimiterOf(String text) {
        Matcher header = HEADER_LINE.matcher(text);
        String line = header.find() ? header.group() : "";
        return (char)
                line.chars().filter(c -> DELIMITERS.indexOf(c) >= 0).findFirst().orElse(',');
    }

    /** A spreadsheet saves an empty row as delimiters alone. */
    private static boolean isEmpty(CSVRecord record) {
        if (record.size() == 1 && record.get(0) != null) {
            return !record.get(0).isEmpty() && record.get(0).isBlank();
        }
        return record.stream().allMatch(Objects::isNull);
    }

    /** The field of each column; null for a column with no name. */
    private List<@Nullable Field> header(CSVRecord record, long line) {
        List<@Nullable Field> columns = new ArrayList<>();
        for (String cell : record) {
            limiter.take(0);
            String name = cell == null ? "" : cell.replace('\u00A0', ' ').strip();
            Field field = name.isEmpty() ? null : fieldNamed(name, line);
            if (field != null && columns.contains(field)) {
                throw malformed(line, "two columns are both " + field.name());
            }
            columns.add(field);
        }
        return columns;
    }

    private Field fieldNamed(String name, long line) {
        Field exact = type.field(name);
        if (exact != null) {
            return exact;
        }
        List<Field> alike = type.fields().stream()
                .filter(field -> folded(field.name()).equals(folded(name)))
                .toList();
        if (alike.size() != 1) {
            List<String> names = type.fields().stream().map(Field::name).toList();
            String hint = MessageText.hint(name, names);
            throw malformed(
                    line,
                    "the first row must name the columns, but " + MessageText.quote(name) + " is not a field of "
                            + type.singular()
                            + (hint.isEmpty() ? "; the fields are " + String.join(", ", names) : hint));
        }
        return alike.get(0);
    }

    private static String folded(String name) {
        return name.replaceAll("[ _-]", "").toLowerCase(Locale.ROOT);
    }

    private Input row(CSVRecord record, List<@Nullable Field> columns, long line) {
        limiter.take(0);
        Map<String, Input> members = new LinkedHashMap<>();
        for (int i = 0; i < Math.max(record.size(), columns.size()); i++) {
            Field field = i < columns.size() ? columns.get(i) : null;
            if (field != null && i >= record.size()) {
                throw malformed(
                        line,
                        "the row has no cell for " + field.name() + ". Give each row as many cells as the header");
            }
            String cell = i < record.size() ? record.get(i) : null;
            if (field != null) {
                limiter.take(1);
                members.put(field.name(), value(field.type(), cell));
            } else if (cell != null && !cell.isBlank()) {
                throw malformed(
                        line,
                        "cell " + (i + 1)
                                + " has no column in the header. Put quotes around text that holds the delimiter");
            }
        }
        return new Input.Members(members);
    }

    private Input value(Type cellType, @Nullable String cell) {
        if (cell == null) {
            return Input.NULL;
        }
        if (FormulaGuard.appliesTo(cellType)) {
            return new Input.Text(FormulaGuard.remove(cell));
        }
        if (cell.isBlank()) {
            return Input.NULL;
        }
        return cellType.isSimple() ? new Input.Text(cell) : JsonReader.readEmbedded(cell, limiter);
    }

    private static MalformedBodyException malformed(long line, String cause) {
        return new MalformedBodyException("The CSV cannot be read at line " + line + ": " + cause);
    }
}
