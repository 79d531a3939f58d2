/** Passes the messages of a SOAP service's existing clients through, and serves its own contract. */
@NullMarked
package dev.triptych.wsdl.relay;

import org.jspecify.annotations.NullMarked;
