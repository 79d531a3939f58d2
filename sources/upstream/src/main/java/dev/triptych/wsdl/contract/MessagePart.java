package dev.triptych.wsdl.contract;

import org.jspecify.annotations.Nullable;
import javax.xml.namespace.QName;

/**
 * A part of a message.
 *
 * @param element what it is called in a message: its own element, or else one named after the part
 * @param type null if it is a declared element
 */
public record MessagePart(String name, QName element, @Nullable QName type) {}
