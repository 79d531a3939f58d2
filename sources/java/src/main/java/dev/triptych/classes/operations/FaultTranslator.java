package dev.triptych.classes.operations;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.DeclaredFault;
import dev.triptych.catalog.DeclaredFaultException;
import dev.triptych.classes.reflect.JavaxTwins;
import dev.triptych.classes.reflect.MethodInvoker;
import dev.triptych.classes.reflect.TypeHierarchy;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns what a method throws into the error that its contract, JAX-RS or the configuration says that it means. */
record FaultTranslator(List<Rule> rules) {
    private static final List<String> DENIALS = List.of(
            "org.springframework.security.access.AccessDeniedException",
            "org.springframework.security.authentication.AuthenticationCredentialsNotFoundException",
            "org.apache.shiro.authz.AuthorizationException");

    /** @param detail gives the detail that an exception carries */
    record Fault(DeclaredFault declared, Function<Throwable, @Nullable Object> detail) {}

    /**
     * @param message what callers are told; empty for the exception's own
     * @param fault null for a plain error
     */
    record Rule(
            Class<?> exception,
            ErrorCode code,
            String message,
            @Nullable Fault fault) {}

    List<DeclaredFault> declared() {
        return rules.stream()
                .map(Rule::fault)
                .filter(Objects::nonNull)
                .map(Fault::declared)
                .toList();
    }

    /** The failure as it is, if nothing says what it means. */
    RuntimeException translate(RuntimeException failure) {
        if (failure instanceof ServiceException) {
            return failure;
        }
        Throwable thrown = MethodInvoker.thrownBy(failure);
        Rule rule = nearestRule(thrown).orElseGet(() -> ofLibrary(thrown));
        if (rule.code() == ErrorCode.INTERNAL) {
            return failure;
        }
        Fault fault = rule.fault();
        String fallback =
                fault == null ? rule.code().wireName() : fault.declared().name();
        String message = rule.message().isEmpty() ? requireNonNullElse(thrown.getMessage(), fallback) : rule.message();
        return fault == null
                ? new ServiceException(rule.code(), message)
                : new DeclaredFaultException(
                        rule.code(), message, fault.declared(), fault.detail().apply(thrown));
    }

    private Optional<Rule> nearestRule(Throwable thrown) {
        return TypeHierarchy.classesOf(thrown.getClass()).stream()
                .flatMap(type -> rules.stream().filter(rule -> rule.exception() == type))
                .findFirst();
    }

    /** JAX-RS code says "not found" and the like with a status, and a security library's proxy says "no". */
    private static Rule ofLibrary(Throwable thrown) {
        if (DENIALS.stream().anyMatch(denial -> JavaxTwins.is(thrown.getClass(), denial))) {
            return new Rule(
                    thrown.getClass(), ErrorCode.FORBIDDEN, "The application's own security refused the call", null);
        }
        int status = ResponseMapping.statusOf(thrown).orElse(ErrorCode.INTERNAL.status());
        return new Rule(thrown.getClass(), ResponseMapping.codeOf(status), "", null);
    }
}
