/**
 * The catalog as REST: a JAX-RS resource model that CXF matches requests against, conditional writes, chains of calls,
 * and the OpenAPI contract.
 */
@NullMarked
package dev.triptych.rest;

import org.jspecify.annotations.NullMarked;
