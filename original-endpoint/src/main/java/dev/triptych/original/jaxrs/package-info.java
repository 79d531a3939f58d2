/** CXF's JAX-RS runtime: resource classes at their original path, and filters around the generated REST. */
@NullMarked
package dev.triptych.original.jaxrs;

import org.jspecify.annotations.NullMarked;
