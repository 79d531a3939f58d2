package dev.triptych.classes.mapping;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.FieldError;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.Type;
import dev.triptych.catalog.ValueBounds;
import dev.triptych.classes.reflect.UnpublishableException;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A Java type that is published as another, through an adapter or the like.
 *
 * @param in null if a value can only be returned
 */
record ConvertedMapping(
        Class<?> java,
        TypeMapping published,
        @Nullable UnaryOperator<@Nullable Object> in,
        UnaryOperator<@Nullable Object> out)
        implements TypeMapping {

    @Override
    public Type type() {
        return published.type();
    }

    @Override
    public ValueBounds bounds() {
        return published.bounds();
    }

    @Override
    public @Nullable Object toJava(Object value) {
        try {
            return requireNonNull(in).apply(published.toJava(value));
        } catch (IllegalArgumentException refused) {
            throw new ServiceException(ErrorCode.INVALID, "A value is not a valid " + java.getSimpleName());
        }
    }

    @Override
    public @Nullable Object toValue(Object object, int depth) {
        Object converted = out.apply(object);
        return converted == null ? null : published.toValue(converted, depth);
    }

    @Override
    public void validate(Object value, String path, List<FieldError> errors) {
        int before = errors.size();
        published.validate(value, path, errors);
        // A record may be incomplete here, and reports its own faults when it is built.
        if (errors.size() == before && type().isSimple()) {
            try {
                Object unused = toJava(value);
            } catch (RuntimeException refused) {
                errors.add(new FieldError(path, "is not a valid " + java.getSimpleName()));
            }
        }
    }

    @Override
    public void requireSendable(Set<TypeMapping> seen) {
        if (in == null) {
            throw new UnpublishableException(java.getName()
                    + " cannot be made from a request. Give it a @JsonCreator that takes its @JsonValue.");
        }
        published.requireSendable(seen);
    }
}
