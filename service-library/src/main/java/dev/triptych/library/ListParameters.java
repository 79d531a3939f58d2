package dev.triptych.library;

import dev.triptych.api.Page;
import java.util.function.Function;

/** The words that describe the parameters of every list. */
final class ListParameters {
    static final String PAGE = "The page to return, from 1.";
    static final String LIMIT = "The most items on a page.";
    static final String SEARCH = "Terms apart by spaces, such as name:Ar* id>5. A bare word is looked for in all text.";
    static final String SORT = "Field names apart by commas; a leading - reverses one.";

    private ListParameters() {}

    static <T> Page<T> map(Page<Object[]> rows, Function<Object[], T> convert) {
        return new Page<>(rows.data().stream().map(convert).toList(), rows.totalCount(), rows.limit(), rows.page());
    }
}
