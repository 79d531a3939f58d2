package dev.triptych.config;

import java.nio.file.Path;

/**
 * One setting's text.
 *
 * @param place where it was written, for an error to name
 * @param folder where a relative path in it starts
 */
record ConfigValue(String text, String place, Path folder) {
    Path path() {
        return folder.resolve(text).toAbsolutePath().normalize();
    }

    @Override
    public String toString() {
        return place;
    }
}
