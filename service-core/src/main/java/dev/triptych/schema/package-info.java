/** The catalog's types as JSON Schema, for the OpenAPI and OpenRPC contracts. */
@NullMarked
package dev.triptych.schema;

import org.jspecify.annotations.NullMarked;
