package dev.triptych.rpc;

import dev.triptych.catalog.AnyType;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.catalog.TypeVisitor;
import org.jspecify.annotations.Nullable;

/** What XML-RPC calls each type. */
final class XmlRpcTypeNames implements TypeVisitor<String> {
    private static final XmlRpcTypeNames INSTANCE = new XmlRpcTypeNames();

    private XmlRpcTypeNames() {}

    /** An operation with no result returns true. */
    static String of(@Nullable Type type) {
        return type == null ? "boolean" : type.accept(INSTANCE);
    }

    @Override
    public String scalar(ScalarType type) {
        return switch (type) {
            case BOOLEAN -> "boolean";
            case INT -> "int";
            case LONG -> "i8";
            case DOUBLE, DECIMAL -> "double";
            case DATE_TIME -> "dateTime.iso8601";
            case BYTES -> "base64";
            case STRING, DATE, TIME, UUID, XML, DATE_AS_WRITTEN, TIME_AS_WRITTEN, DATE_TIME_AS_WRITTEN -> "string";
        };
    }

    @Override
    public String enumeration(EnumType type) {
        return "string";
    }

    @Override
    public String list(ListType type) {
        return "array";
    }

    @Override
    public String map(MapType type) {
        return "struct";
    }

    @Override
    public String record(RecordType type) {
        return "struct";
    }

    /** Introspection has no word for it. This is the one that phpxmlrpc's servers and clients use. */
    @Override
    public String any(AnyType type) {
        return "undefined";
    }
}
