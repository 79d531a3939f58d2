/** The catalog's types as JSON Schema, and what else the OpenAPI and OpenRPC contracts have in common. */
@NullMarked
package dev.triptych.jsonschema;

import org.jspecify.annotations.NullMarked;
