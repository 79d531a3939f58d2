package dev.triptych.classes.reflect;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The names of annotations as a class file has them. Reflection drops an annotation whose class is missing without a
 * word, even a guard, and shows a {@code javax} one as the class loader rewrote it.
 */
final class ClassFileAnnotations extends ClassVisitor {
    private static final ClassValue<Map<String, List<String>>> BY_CLASS = new ClassValue<>() {
        @Override
        protected Map<String, List<String>> computeValue(Class<?> type) {
            ClassFileAnnotations reader = new ClassFileAnnotations();
            ClassFiles.accept(type, reader, ClassReader.SKIP_CODE);
            return reader.byMember;
        }
    };

    private final Map<String, List<String>> byMember = new HashMap<>();

    private ClassFileAnnotations() {
        super(Opcodes.ASM9);
    }

    static List<String> namesOn(Class<?> owner, AnnotatedElement place) {
        return BY_CLASS.get(owner).getOrDefault(keyOf(place), List.of());
    }

    private static String keyOf(AnnotatedElement place) {
        if (place instanceof Parameter parameter) {
            int index =
                    List.of(parameter.getDeclaringExecutable().getParameters()).indexOf(parameter);
            return keyOf(parameter.getDeclaringExecutable()) + index;
        }
        if (place instanceof Method method) {
            return keyOf(method.getName(), Type.getMethodDescriptor(method));
        }
        if (place instanceof Constructor<?> constructor) {
            return keyOf("<init>", Type.getConstructorDescriptor(constructor));
        }
        return place instanceof Field field ? field.getName() : "";
    }

    private static String keyOf(String method, String descriptor) {
        return method + descriptor.replace("Ljakarta/", "Ljavax/");
    }

    private @Nullable AnnotationVisitor note(String key, String descriptor, boolean visible) {
        if (visible) {
            byMember.computeIfAbsent(key, absent -> new ArrayList<>())
                    .add(Type.getType(descriptor).getClassName());
        }
        return null;
    }

    @Override
    public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
        return note("", descriptor, visible);
    }

    @Override
    public FieldVisitor visitField(int access, String name, String type, String signature, Object value) {
        return new FieldVisitor(api) {
            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
                return note(name, descriptor, visible);
            }
        };
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] exceptions) {
        return new MethodVisitor(api) {
            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
                return note(keyOf(name, type), descriptor, visible);
            }

            @Override
            public @Nullable AnnotationVisitor visitParameterAnnotation(int index, String descriptor, boolean visible) {
                return note(keyOf(name, type) + index, descriptor, visible);
            }
        };
    }
}
