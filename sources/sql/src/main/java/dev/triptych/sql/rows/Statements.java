package dev.triptych.sql.rows;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.triptych.sql.database.Engine;

/** The SQL of one table's statements. Callers choose the shapes, so all tables share one bounded cache. */
final class Statements {
    private static final int CHARACTERS = 1 << 20;

    private record Key(Statements owner, Shape shape) {}

    private static final class Shared {
        static final Cache<Key, String> SQL = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight(CHARACTERS)
                .<Key, String>weigher((key, sql) -> sql.length())
                .build();
    }

    private final Engine engine;
    private final Table table;

    Statements(Engine engine, Table table) {
        this.engine = engine;
        this.table = table;
    }

    String sql(Shape shape) {
        return Shared.SQL.get(new Key(this, shape), key -> new Renderer(engine, table).sql(shape));
    }
}
