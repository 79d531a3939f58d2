package dev.triptych.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Email;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.xml.ws.WebServiceContext;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.security.Principal;
import java.util.ArrayList;
import java.util.List;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;

/** How service objects are made, started and reached. */
class ServiceObjectTest {
    public interface Payroll {
        String pay(String address);
    }

    public static class PayrollBean implements Payroll {
        @Override
        @RolesAllowed("hr")
        public String pay(@Email String address) {
            return "paid";
        }

        public final void unadvisable() {}
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSpringProxyIsReadThroughAndCalledThrough(boolean ofTheClass) {
        ProxyFactory factory = new ProxyFactory(new PayrollBean());
        factory.setProxyTargetClass(ofTheClass);
        factory.addAdvice((MethodInterceptor) call -> "advised and " + call.proceed());
        TestService service = TestService.of(factory.getProxy());

        assertThat(service.listing()).containsExactly("pay POST /pay hr");
        assertThat(service.leftOut).containsExactly("PayrollBean.unadvisable(): its proxy cannot pass a call of it on");
        assertThat(service.as("ann", "hr").call("pay", "{'address': 'a@example.org'}"))
                .isEqualTo("'advised and paid'");
        assertThatThrownBy(() -> service.call("pay", "{'address': 'x'}"))
                .hasMessage("address must be a well-formed email address");
    }

    @Test
    void onlyAProxyWithSpringSecuritysAdviceRunsItsGuards(@TempDir Path folder) throws Exception {
        ClassLoader loader =
                new Compilers(folder).java(List.of(), """
                        package org.springframework.security.access.prepost;
                        @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
                        public @interface PreAuthorize {}""", """
                        package org.springframework.security.access;
                        public class AccessDeniedException extends RuntimeException {}""", """
                        package org.springframework.security.authorization;
                        import org.aopalliance.intercept.*;
                        public class Guard implements MethodInterceptor {
                            public Object invoke(MethodInvocation call) { throw new org.springframework.security.access.AccessDeniedException(); }
                        }""", """
                        public class Vault {
                            @org.springframework.security.access.prepost.PreAuthorize public String open() { return "gold"; }
                        }""").loader();
        ProxyFactory factory =
                new ProxyFactory(loader.loadClass("Vault").getConstructor().newInstance());
        factory.addAdvice((MethodInterceptor) call -> call.proceed());

        assertThatThrownBy(() -> TestService.of(factory.getProxy(loader)))
                .hasMessageStartingWith("Vault.open(): @PreAuthorize is a guard that nothing would run.");

        factory.addAdvice((MethodInterceptor) loader.loadClass("org.springframework.security.authorization.Guard")
                .getConstructor()
                .newInstance());
        TestService guarded = TestService.of(factory.getProxy(loader));
        assertThatThrownBy(() -> guarded.call("open", "{}"))
                .hasMessage("The application's own security refused the call");
    }

    public static class Resourceful {
        static final List<String> EVENTS = new ArrayList<>();

        @PostConstruct
        void open() {
            EVENTS.add("open");
        }
    }

    public static class Cached extends Resourceful {
        @PostConstruct
        public void fill() {
            EVENTS.add("fill");
        }

        @PreDestroy
        public void flush() {
            EVENTS.add("flush");
        }

        public void run() {}
    }

    @Test
    void callbacksRunForAClassButNotForAnObjectThatAProgramMade() {
        try (TestService made = new TestService().load(Cached.class)) {
            assertThat(made.listing()).containsExactly("run POST /run public");
            assertThat(Resourceful.EVENTS).containsExactly("open", "fill");
        }
        TestService.of(new Cached()).close();
        assertThat(Resourceful.EVENTS).containsExactly("open", "fill", "flush");
    }

    public static class Injected {
        @Resource
        Runnable store;

        public void run() {}
    }

    @Test
    void anObjectPassesOnceItsContainerHasFilledIt() {
        Injected object = new Injected();
        assertThatThrownBy(() -> TestService.of(object))
                .hasMessageContaining("Injected.store: @Resource asks for a value");

        object.store = () -> {};
        assertThat(TestService.of(object).listing()).containsExactly("run POST /run public");
    }

    public static class Curious {
        @Resource
        WebServiceContext context;

        public String who(@Context SecurityContext security) {
            return context.getUserPrincipal().getName() + " " + security.isUserInRole("hr") + " "
                    + context.isUserInRole("it");
        }

        public int headers() {
            return context.getMessageContext().size();
        }
    }

    @Test
    void contextsTellOurCallerOnTheGeneratedProtocolsAndAreTheLibrarysAtTheOriginalPath() {
        TestService service = new TestService().atOriginalPath().load(Curious.class);
        Principal bob = () -> "bob";
        service.original.injectContexts(type -> Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> bob));

        assertThat(service.as("ann", "hr").call("who", "{}")).isEqualTo("'ann true false'");
        assertThatThrownBy(() -> service.call("headers", "{}")).hasMessageStartingWith("Something went wrong");
        assertThat(((Curious) service.original.targets().get(0).instance()).context.getUserPrincipal())
                .isSameAs(bob);
    }
}
