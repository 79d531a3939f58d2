/** CXF's JAX-WS front end: a class at its original path, and handlers and interceptors around the generated SOAP. */
@NullMarked
package dev.triptych.original.jaxws;

import org.jspecify.annotations.NullMarked;
