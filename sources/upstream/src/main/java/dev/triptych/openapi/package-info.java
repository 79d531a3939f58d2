/** Publishes a REST service from its OpenAPI document. */
@NullMarked
package dev.triptych.openapi;

import org.jspecify.annotations.NullMarked;
