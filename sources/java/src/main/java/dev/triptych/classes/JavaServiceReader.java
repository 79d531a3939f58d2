package dev.triptych.classes;

import dev.triptych.api.Doc;
import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.ResourceDefinition;
import dev.triptych.catalog.Service;
import dev.triptych.catalog.SetupException;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes a service from Java objects. */
public final class JavaServiceReader {
    private JavaServiceReader() {}

    /**
     * Reads the objects' methods into operations.
     *
     * @param access from configuration, or null to leave it to the annotations
     * @param objects together they are one service; the first one's {@link Doc} describes it
     * @throws SetupException listing every method that cannot be published
     */
    public static Service read(Service.Identity identity, @Nullable AccessRule access, List<?> objects) {
        TypeMappingRegistry mappings = new TypeMappingRegistry();
        List<String> problems = new ArrayList<>();
        List<Operation> operations = new ArrayList<>();
        Map<String, ServiceMethod> byName = new HashMap<>();
        for (Object object : objects) {
            List<ServiceMethod> methods = ServiceMethod.allOf(object);
            if (methods.isEmpty()) {
                problems.add(
                        object.getClass().getName()
                                + " has nothing to publish. Declare a public method in the class itself, or in its @WebService interface.");
            }
            for (ServiceMethod method : methods) {
                try {
                    ServiceMethod namesake = byName.putIfAbsent(method.publicName(), method);
                    if (namesake != null) {
                        throw new UnpublishableException(
                                "it has the same name as " + namesake.place()
                                        + ", and SOAP and RPC know operations by name alone. Rename one, or add @WebMethod(operationName = ...).");
                    }
                    operations.add(new OperationReader(method, mappings).read(identity, access));
                } catch (UnpublishableException problem) {
                    problems.add(method.place() + ": " + problem.getMessage());
                }
            }
        }
        SetupException.throwIfAny(problems);
        List<ResourceDefinition> resources = RouteReader.resources(operations);
        return new Service(
                identity,
                ServiceMethod.annotationsOf(objects.get(0).getClass()).doc(),
                operations.stream()
                        .map(operation -> RouteReader.withCreation(operation, resources))
                        .toList(),
                resources);
    }

    /**
     * Makes the object of a class that configuration names.
     *
     * @throws SetupException if the class is missing, or cannot be made
     */
    public static Object instantiate(String className, ClassLoader loader) {
        return MethodInvoker.inLoader(loader, () -> construct(className, loader));
    }

    private static Object construct(String className, ClassLoader loader) {
        try {
            return Class.forName(className, true, loader).getConstructor().newInstance();
        } catch (ClassNotFoundException missing) {
            throw new SetupException(
                    "The class " + className + " was not found. Check its full name, and that 'jar' holds it.");
        } catch (NoSuchMethodException | IllegalAccessException | InstantiationException closed) {
            throw new SetupException(
                    className
                            + " cannot be made. It must be a public class, not abstract, with a public no-argument constructor.");
        } catch (InvocationTargetException | ExceptionInInitializerError failed) {
            throw new SetupException("Making " + className + " failed: " + failed.getCause());
        }
    }
}
