package dev.triptych.csv;

import dev.triptych.catalog.Field;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.Type;
import dev.triptych.codec.JsonWriter;
import dev.triptych.codec.XmlWriter;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;

/** Writes records as CSV that a spreadsheet opens rightly, and that {@link CsvReader} reads back unchanged. */
public final class CsvWriter {
    /** Without it, Excel reads the file in the machine's legacy code page. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /** Text is always quoted: empty text then differs from null, and a semicolon splits no cell in any locale. */
    private static final CSVFormat QUOTED =
            CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL_NON_NULL).get();

    private final List<Field> columns;

    public CsvWriter(List<Field> columns) {
        this.columns = List.copyOf(columns);
    }

    public void header(StringBuilder out) throws IOException {
        out.append(BYTE_ORDER_MARK);
        CSVFormat.RFC4180.printRecord(out, columns.stream().map(Field::name).toArray());
    }

    /** Writes a row, with the stored text, by field name, in place of each value that its type cannot carry. */
    public void row(RecordValue row, Map<?, ?> storedText, StringBuilder out) throws IOException {
        for (int i = 0; i < columns.size(); i++) {
            Type type = columns.get(i).type();
            Object value = row.get(columns.get(i).name());
            if (value == null && storedText.get(columns.get(i).name()) instanceof String text) {
                QUOTED.print(FormulaGuard.add(text), out, i == 0);
            } else if (value == null) {
                QUOTED.print(null, out, i == 0);
            } else if (FormulaGuard.appliesTo(type)) {
                QUOTED.print(FormulaGuard.add(XmlWriter.spelling(type, value)), out, i == 0);
            } else if (type.isSimple()) {
                CSVFormat.RFC4180.print(XmlWriter.spelling(type, value), out, i == 0);
            } else {
                QUOTED.print(JsonWriter.text(type, value), out, i == 0);
            }
        }
        QUOTED.println(out);
    }
}
