package dev.triptych.csv;

import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;

/** Keeps a spreadsheet from running a cell of text as a formula, in a way that an import can undo. */
final class FormulaGuard {
    private static final String GUARDED = "=+-@'\t\r";

    private FormulaGuard() {}

    /** Whether cells of this type are text, rather than numbers, dates or JSON that we spelled ourselves. */
    static boolean appliesTo(Type type) {
        return type == ScalarType.STRING
                || type == ScalarType.XML
                || type == ScalarType.BYTES
                || type instanceof EnumType;
    }

    static String add(String text) {
        return needsGuard(text, 0) ? "'" + text : text;
    }

    /** An apostrophe before anything else was not put there by {@link #add}, so it stays. */
    static String remove(String cell) {
        return cell.startsWith("'") && needsGuard(cell, 1) ? cell.substring(1) : cell;
    }

    private static boolean needsGuard(String text, int start) {
        return text.length() > start && GUARDED.indexOf(text.charAt(start)) >= 0;
    }
}
