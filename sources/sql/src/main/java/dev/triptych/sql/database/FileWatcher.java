package dev.triptych.sql.database;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Notices that a database's file was replaced or removed. Open connections would go on reading the old file, and their
 * next write could put its pages into the new one.
 */
final class FileWatcher {
    private static final Logger LOG = LoggerFactory.getLogger(FileWatcher.class);

    private final Path file;
    private final Optional<Object> opened;
    private final AtomicBoolean replaced = new AtomicBoolean();

    FileWatcher(Path file) {
        this.file = file;
        this.opened = identity();
    }

    boolean isReplaced() {
        if (!replaced.get() && !identity().equals(opened) && replaced.compareAndSet(false, true)) {
            LOG.warn(
                    "The database file {} was replaced or removed. Its calls fail until Triptych is restarted or reloaded.",
                    file);
        }
        return replaced.get();
    }

    /** Where the file system has no keys, an open file cannot be replaced. */
    private Optional<Object> identity() {
        try {
            return Optional.of(requireNonNullElse(
                    Files.readAttributes(file, BasicFileAttributes.class).fileKey(), file));
        } catch (IOException missing) {
            return Optional.empty();
        }
    }
}
