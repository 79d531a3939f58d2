package dev.triptych.classes.instances;

import static java.util.Objects.requireNonNull;

import dev.triptych.catalog.SetupException;
import dev.triptych.classes.reflect.JavaxTwins;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.MethodInvoker;
import dev.triptych.classes.reflect.TypeHierarchy;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is behind one of Spring's proxies. Spring is the application's library, so it is called by reflection. */
record SpringProxy(Class<?> targetClass, @Nullable Object target, boolean runsGuards) {
    private static final String ADVISED = "org.springframework.aop.framework.Advised";
    private static final Pattern GUARDING_ADVICE =
            Pattern.compile("(org\\.springframework\\.security|org\\.apache\\.shiro)\\..*");

    /** @throws SetupException for a proxy that keeps its target to itself, whose guards therefore cannot be read */
    static Optional<SpringProxy> of(Object object) {
        Optional<Class<?>> advised = JavaxTwins.supertype(object.getClass(), ADVISED);
        if (advised.isPresent()) {
            return Optional.of(read(object, advised.get()));
        }
        if (Proxy.isProxyClass(object.getClass())
                && JavaxTwins.is(object.getClass(), "org.springframework.aop.SpringProxy")) {
            throw new SetupException("its Spring proxy is opaque, so the annotations of the class behind it cannot be"
                    + " read. Turn 'opaque' off, or proxy the class (proxyTargetClass).");
        }
        return Optional.empty();
    }

    private static SpringProxy read(Object proxy, Class<?> advised) {
        boolean runsGuards = Stream.of((Object[]) requireNonNull(get(proxy, advised, "getAdvisors")))
                .map(advisor -> get(advisor, api(advisor, "org.springframework.aop.Advisor"), "getAdvice"))
                .anyMatch(advice -> isGuard(requireNonNull(advice)));
        Object source = requireNonNull(get(proxy, advised, "getTargetSource"));
        Class<?> sourceApi = api(source, "org.springframework.aop.TargetSource");
        // To ask any other source for its target would make one, or take one from a pool.
        Object target =
                Boolean.TRUE.equals(get(source, sourceApi, "isStatic")) ? get(source, sourceApi, "getTarget") : null;
        Optional<SpringProxy> inner = target == null ? Optional.empty() : of(target);
        if (inner.isPresent()) {
            return new SpringProxy(inner.get().targetClass, inner.get().target, runsGuards || inner.get().runsGuards);
        }
        Class<?> targetClass = (Class<?>) get(source, sourceApi, "getTargetClass");
        // Some proxies, such as Spring Data's, answer for an interface that their target knows nothing of.
        boolean standsForTarget = targetClass != null
                && Stream.of(proxy.getClass().getInterfaces())
                        .filter(each -> MergedAnnotations.of(each).has("jakarta.jws.WebService"))
                        .allMatch(each -> each.isAssignableFrom(targetClass));
        return new SpringProxy(standsForTarget ? requireNonNull(targetClass) : proxy.getClass(), target, runsGuards);
    }

    private static boolean isGuard(Object advice) {
        return TypeHierarchy.allOf(advice.getClass()).stream()
                .anyMatch(type -> GUARDING_ADVICE.matcher(type.getName()).matches());
    }

    private static Class<?> api(Object object, String name) {
        return JavaxTwins.supertype(object.getClass(), name).orElseThrow();
    }

    private static @Nullable Object get(Object object, Class<?> api, String getter) {
        MethodHandle handle = MethodInvoker.method(api, getter);
        return MethodInvoker.call(handle, object);
    }
}
