/**
 * The catalog as SOAP 1.1 and 1.2, with a WSDL for each service. CXF reads and writes envelopes, headers and faults; this
 * package reads and writes what the body holds.
 */
@NullMarked
package dev.triptych.soap;

import org.jspecify.annotations.NullMarked;
