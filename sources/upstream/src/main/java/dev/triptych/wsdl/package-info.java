/** The source for the key {@code wsdl}: publishes a running SOAP service from its contract. */
@NullMarked
package dev.triptych.wsdl;

import org.jspecify.annotations.NullMarked;
