/** jsonrpc4j's own server, for a class at its original path. */
@NullMarked
package dev.triptych.original.jsonrpc;

import org.jspecify.annotations.NullMarked;
