/**
 * Reads plain Java objects into the catalog. All reflection happens here, once, at start-up; what cannot be published
 * is reported with its class, its method and a remedy.
 */
@NullMarked
package dev.triptych.classes;

import org.jspecify.annotations.NullMarked;
