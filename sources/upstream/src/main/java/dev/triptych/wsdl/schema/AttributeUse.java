package dev.triptych.wsdl.schema;

import org.jspecify.annotations.Nullable;
import javax.xml.namespace.QName;

/** An attribute of a complex type. */
public record AttributeUse(QName name, SimpleType type, boolean required, @Nullable String fixed, String doc) {}
