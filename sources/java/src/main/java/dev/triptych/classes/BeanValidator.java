package dev.triptych.classes;

import dev.triptych.api.FieldError;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.MessageText;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import jakarta.validation.Validation;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.validator.HibernateValidator;
import org.jspecify.annotations.Nullable;

/** Asks Bean Validation about the constraints that the catalog cannot express. It is loaded only if there are any. */
final class BeanValidator {
    private static final Validator VALIDATOR = Validation.byProvider(HibernateValidator.class)
            .providerResolver(() -> List.of(new HibernateValidator()))
            .configure()
            .ignoreXmlConfiguration()
            .defaultLocale(Locale.ENGLISH)
            .allowOverridingMethodAlterParameterConstraint(true)
            .buildValidatorFactory()
            .getValidator();

    /** The validator reports in no fixed order. */
    private static final Comparator<FieldError> ORDER =
            Comparator.comparing(FieldError::field).thenComparing(FieldError::message);

    private BeanValidator() {}

    /** Runs a check on empty values, so that a constraint on the wrong type fails at start-up and not in a call. */
    static void rehearse(Runnable check) {
        try {
            check.run();
        } catch (ValidationException misdeclared) {
            throw new UnpublishableException("a constraint cannot be applied. " + misdeclared.getMessage());
        }
    }

    static List<FieldError> ofProperty(
            Class<?> owner, String property, Field field, @Nullable Object java, String path) {
        return errors(VALIDATOR.validateValue(owner, property, java).stream().map(found -> error(found, field, path)));
    }

    /** The rules on a whole object: those on its class, and on methods that are not among its properties. */
    static List<FieldError> ofObject(Object java, Set<String> properties, String path, boolean flat) {
        return errors(VALIDATOR.validate(java).stream()
                .filter(found -> isOnWhole(found, properties))
                .map(found -> Optional.of(new FieldError(pathOf(found, path, flat), found.getMessage()))));
    }

    /** A rule on a method such as {@code isInOrder} goes by that name. */
    private static String pathOf(ConstraintViolation<?> found, String path, boolean flat) {
        String property = found.getPropertyPath().iterator().next().getName();
        return property == null ? path : flat ? property : path + "." + property;
    }

    private static boolean isOnWhole(ConstraintViolation<?> found, Set<String> properties) {
        Path.Node first = found.getPropertyPath().iterator().next();
        return first.getKind() == ElementKind.BEAN
                || !properties.contains(first.getName())
                || found.getInvalidValue() == found.getRootBean();
    }

    /** @param fields the published parameter at each of the method's positions */
    static List<FieldError> ofParameters(
            Object service, Method method, @Nullable Object[] java, Map<Integer, Field> fields) {
        return errors(VALIDATOR.forExecutables().validateParameters(service, method, java).stream()
                .map(found -> {
                    Field field = null;
                    for (Path.Node node : found.getPropertyPath()) {
                        if (node.getKind() == ElementKind.PARAMETER) {
                            field = fields.get(node.as(Path.ParameterNode.class).getParameterIndex());
                        } else if (node.getKind() == ElementKind.PROPERTY || node.getKind() == ElementKind.BEAN) {
                            // Found by following @Valid; records are checked on their own, with or without it.
                            return Optional.empty();
                        }
                    }
                    return field == null
                            ? Optional.of(new FieldError("arguments", found.getMessage()))
                            : error(found, field, field.name());
                }));
    }

    private static Optional<FieldError> error(ConstraintViolation<?> found, Field field, String path) {
        StringBuilder inside = new StringBuilder();
        for (Path.Node node : found.getPropertyPath()) {
            Object position = node.getIndex() != null ? node.getIndex() : node.getKey();
            if (position != null) {
                inside.append('[')
                        .append(MessageText.printable(position.toString()))
                        .append(']');
            }
        }
        boolean enforcedByBinding = inside.isEmpty()
                && DeclaredConstraints.boundsOf(found.getConstraintDescriptor().getAnnotation(), field.type()) != null;
        return enforcedByBinding ? Optional.empty() : Optional.of(new FieldError(path + inside, found.getMessage()));
    }

    private static List<FieldError> errors(Stream<Optional<FieldError>> found) {
        return found.flatMap(Optional::stream).distinct().sorted(ORDER).toList();
    }
}
