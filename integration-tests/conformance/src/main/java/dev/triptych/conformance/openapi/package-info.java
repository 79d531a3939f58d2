/** Holds the gateway to an OpenAPI document, which it reads without the gateway's help. */
@NullMarked
package dev.triptych.conformance.openapi;

import org.jspecify.annotations.NullMarked;
