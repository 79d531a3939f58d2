/**
 * HTTP as endpoints see it: a whole request in, a whole reply out. It names no server, so an endpoint is a plain
 * function that can run on any thread.
 */
@NullMarked
package dev.triptych.http;

import org.jspecify.annotations.NullMarked;
