package dev.triptych.catalog;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Finds whatever would let one name or address mean two things. */
final class NameClashDetector {
    private static final Pattern VERSION = Pattern.compile("v\\d+");

    private final Set<String> problems = new LinkedHashSet<>();

    private NameClashDetector() {}

    static Set<String> in(Catalog catalog) {
        NameClashDetector clashes = new NameClashDetector();
        clashes.amongServices(catalog.services());
        if (clashes.problems.isEmpty()) {
            catalog.services().forEach(clashes::amongTypes);
            catalog.versions().forEach(clashes::amongOperations);
            catalog.aliases().forEach((alias, name) -> clashes.ofAlias(alias, name, catalog.callees()));
        }
        return clashes.problems;
    }

    private void amongServices(List<Service> services) {
        Set<String> seen = new HashSet<>();
        for (Service service : services) {
            String name = service.name();
            if (!NamingConventions.isIdentifier(name.replace('-', '_'))
                    || VERSION.matcher(name).matches()) {
                problems.add(
                        "'" + name + "' cannot name a service. Use letters, digits, '_' and '-', begin with a letter,"
                                + " and avoid the form of a version, such as v2.");
            }
            if (!seen.add(name + " " + service.version())) {
                problems.add("Two services are both '" + name + "', version " + service.version()
                        + ". Give one another name or version.");
            }
        }
    }

    private void amongTypes(Service service) {
        Set<String> seen = new HashSet<>();
        for (Type type : Service.namedTypes(service.operations())) {
            if (!seen.add(type.label())) {
                problems.add("Service '" + service.name() + "' has two different types named " + type.label()
                        + ". Rename one, with @XmlType(name = ...) on a class or 'singular' in a data map.");
            }
        }
    }

    private void amongOperations(CatalogVersion catalogVersion) {
        Map<String, PublishedOperation> names = new HashMap<>();
        Map<String, PublishedOperation> routes = new HashMap<>();
        for (PublishedOperation callee : catalogVersion.callees()) {
            PublishedOperation sameName = names.putIfAbsent(callee.publicName(), callee);
            if (sameName != null) {
                problems.add(sameName + " and " + callee + " are both named " + callee.publicName()
                        + ". Rename one, or take its service off the root.");
            }
            if (!callee.operation().isOn(Protocol.REST)) {
                continue;
            }
            PublishedOperation sameRoute = routes.putIfAbsent(shape(callee), callee);
            if (sameRoute != null) {
                problems.add(sameRoute + " and " + callee + " both answer "
                        + callee.operation().route().verb() + " /rest" + callee.publicPath()
                        + ". Give one another path, or take its service off the root.");
            }
            String path = callee.publicPath();
            if (!path.isEmpty() && VERSION.matcher(path.split("/", -1)[1]).matches()) {
                problems.add(
                        callee + " has the route /rest" + path + ", which reads as a version. Give it another path.");
            }
        }
    }

    /** The route with its variables' names removed. A read of several keys differs from a read of one by its commas. */
    static String shape(PublishedOperation callee) {
        Operation operation = callee.operation();
        return operation.route().verb()
                + Route.VARIABLE.matcher(callee.publicPath()).replaceAll(variable -> {
                    Field parameter = operation.parameter(variable.group(1));
                    return parameter != null && parameter.type() instanceof ListType ? "{,}" : "{}";
                });
    }

    private void ofAlias(String alias, String name, List<PublishedOperation> callees) {
        Set<String> real = new TreeSet<>();
        callees.stream()
                .filter(PublishedOperation::isNamed)
                .forEach(c -> Collections.addAll(real, c.publicName(), c.qualifiedName()));
        if (real.contains(alias)) {
            problems.add(
                    "The alias '" + alias + "' for " + name + " is already the name of an operation. Choose another.");
        } else if (!real.contains(name)) {
            problems.add("The alias '" + alias + "' stands for '" + name + "', which is not an operation"
                    + MessageText.hint(name, real));
        }
    }
}
