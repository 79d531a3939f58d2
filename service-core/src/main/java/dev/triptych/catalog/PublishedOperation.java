package dev.triptych.catalog;

/** An operation as one service publishes it. There is one instance of each, so it makes a cheap map key. */
public final class PublishedOperation {
    private final Service service;
    private final Operation operation;
    private final String qualifiedName;

    PublishedOperation(Service service, Operation operation) {
        this.service = service;
        this.operation = operation;
        this.qualifiedName = service.name() + "." + operation.name();
    }

    public Service service() {
        return service;
    }

    public Operation operation() {
        return operation;
    }

    /** Such as {@code orders.place}. */
    public String qualifiedName() {
        return qualifiedName;
    }

    /** The name that RPC clients are told: bare for a root service, else qualified. */
    public String publicName() {
        return service.identity().root() ? operation.name() : qualifiedName;
    }

    /** The route's path with the service's name in front, unless it is a root service. */
    public String publicPath() {
        return CatalogVersion.prefix(service) + operation.route().path();
    }

    /** Whether it can be called by name, over SOAP and RPC, as well as by its route. */
    public boolean isNamed() {
        return !operation.has(Operation.Trait.ROUTE_ONLY);
    }

    @Override
    public String toString() {
        return qualifiedName + " (version " + service.version() + ")";
    }
}
