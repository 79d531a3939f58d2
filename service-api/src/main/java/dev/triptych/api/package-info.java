/**
 * What a Java service may use to say more than plain Java can. All of it is optional, and all of it is public API.
 */
@NullMarked
package dev.triptych.api;

import org.jspecify.annotations.NullMarked;
