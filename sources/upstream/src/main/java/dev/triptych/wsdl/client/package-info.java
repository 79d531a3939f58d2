/** Calls a SOAP service: writes the envelope, and turns the reply or the fault into a result or an error. */
@NullMarked
package dev.triptych.wsdl.client;

import org.jspecify.annotations.NullMarked;
