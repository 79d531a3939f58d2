package dev.triptych.classes.mapping;

import dev.triptych.api.FieldError;
import dev.triptych.catalog.Type;
import dev.triptych.catalog.ValueBounds;
import dev.triptych.classes.reflect.JavaxTwins;
import dev.triptych.classes.reflect.MethodInvoker;
import dev.triptych.classes.reflect.ResolvedType;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Set;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/** A {@code JAXBElement}, published as its value. A nil element is null. */
final class ElementMapping implements TypeMapping {
    static final String ELEMENT = "jakarta.xml.bind.JAXBElement";

    private final QName name;
    private final Class<?> declared;
    private final TypeMapping value;
    private final Class<?> api;
    private final MethodHandle constructor;
    private final MethodHandle getValue;
    private final MethodHandle getName;

    /** @param api {@code JAXBElement}, or its {@code javax} twin */
    ElementMapping(Class<?> api, QName name, ResolvedType declared, TypeMapping value) {
        this.api = api;
        this.name = name;
        this.declared = declared.boxed();
        this.value = value;
        this.constructor = MethodInvoker.constructor(api, QName.class, Class.class, Object.class)
                .orElseThrow();
        this.getValue = MethodInvoker.method(api, "getValue");
        this.getName = MethodInvoker.method(api, "getName");
    }

    static boolean handles(Class<?> java) {
        return JavaxTwins.jakartaName(java.getName()).equals(ELEMENT);
    }

    /** Whether an object is an element of this name. */
    boolean holds(Object java) {
        return api.isInstance(java) && name.equals(MethodInvoker.call(getName, java));
    }

    @Override
    public Type type() {
        return value.type();
    }

    @Override
    public ValueBounds bounds() {
        return value.bounds();
    }

    @Override
    public @Nullable Object toJava(Object bound) {
        return MethodInvoker.call(constructor, name, declared, value.toJava(bound));
    }

    @Override
    public @Nullable Object nil() {
        return MethodInvoker.call(constructor, name, declared, null);
    }

    @Override
    public @Nullable Object toValue(Object java, int depth) {
        Object held = MethodInvoker.call(getValue, java);
        return held == null ? null : value.toValue(held, depth);
    }

    @Override
    public void validate(Object bound, String path, List<FieldError> errors) {
        value.validate(bound, path, errors);
    }

    @Override
    public void requireSendable(Set<TypeMapping> seen) {
        value.requireSendable(seen);
    }
}
