package dev.triptych.classes.reflect;

import java.io.IOException;
import java.io.InputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;

/** Reads the file that a class was loaded from. */
public final class ClassFiles {
    private ClassFiles() {}

    /** Visits nothing for a class that was made at run time, and so has no file. */
    public static void accept(Class<?> type, ClassVisitor visitor, int options) {
        try (InputStream file = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            if (file != null) {
                new ClassReader(file).accept(visitor, options | ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            }
        } catch (IOException | IllegalArgumentException unreadable) {
            throw UnpublishableException.everywhere(
                    "the class file of " + type.getName() + " cannot be read (" + unreadable + "). Compile it again.");
        }
    }
}
