package dev.triptych.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table with a column of each type of one engine, and rows that mix its hardest values. Each type is a line: its
 * declaration, then values in SQL, separated by " | ". Those after " || " cannot be shown exactly as they are stored.
 */
final class CellSamples {
    /** The ids of the rows that hold only values which are shown exactly are below this one. */
    static final int FIRST_INEXACT = 100;

    private static final int RANDOM_ROWS = 4;
    private static final long SEED = 20_261_221;

    private final List<String> types = new ArrayList<>();
    private final List<List<String>> exact = new ArrayList<>();
    private final List<List<String>> inexact = new ArrayList<>();
    private final UnaryOperator<String> storedForm;

    /** The stored form is SQL that shows every byte of a column as text. */
    CellSamples(String lines, UnaryOperator<String> storedForm) {
        this.storedForm = storedForm;
        lines.lines().forEach(line -> {
            String[] halves = line.split(" \\|\\| ", 2);
            List<String> first = List.of(halves[0].split(" \\| ", -1));
            types.add(first.get(0));
            exact.add(first.subList(1, first.size()));
            inexact.add(halves.length == 1 ? exact.get(exact.size() - 1) : List.of(halves[1].split(" \\| ", -1)));
        });
    }

    List<String> columns() {
        return IntStream.range(0, types.size()).mapToObj(i -> "c" + i).toList();
    }

    String schema() {
        String columns = IntStream.range(0, types.size())
                .mapToObj(i -> ", c" + i + " " + types.get(i))
                .collect(Collectors.joining());
        String definition = " (id integer primary key, note varchar(20)" + columns + ");\n";
        return "create table cell" + definition + "create table cell_copy" + definition;
    }

    /** They are stored after the server has started, so that no survey of the rows can change a type. */
    String rows() {
        Random random = new Random(SEED);
        return rows(exact, 1, random) + rows(inexact, FIRST_INEXACT, random);
    }

    /** Every value is used, and then some in other company. RANDOM stands for a number with many digits. */
    private static String rows(List<List<String>> values, int firstId, Random random) {
        int longest = values.stream().mapToInt(List::size).max().orElseThrow();
        StringBuilder script = new StringBuilder();
        for (int row = 0; row < longest + RANDOM_ROWS; row++) {
            script.append("insert into cell values (").append(firstId + row).append(", null");
            for (List<String> choices : values) {
                String value = choices.get(row < choices.size() ? row : random.nextInt(choices.size()));
                script.append(", ")
                        .append(value.replace("RANDOM", random.nextDouble() + "e" + (random.nextInt(40) - 20)));
            }
            script.append(");\n");
        }
        return script.toString();
    }

    /** A query for the stored form of every cell. */
    String snapshot(String table, String condition) {
        return "select id, " + columns().stream().map(storedForm).collect(Collectors.joining(", ")) + " from " + table
                + " where " + condition + " order by id";
    }
}
