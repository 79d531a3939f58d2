/** The checks for a WSDL. They read it with DOM and Xerces, and use none of the gateway's reading of it. */
@NullMarked
package dev.triptych.conformance.wsdl;

import org.jspecify.annotations.NullMarked;
