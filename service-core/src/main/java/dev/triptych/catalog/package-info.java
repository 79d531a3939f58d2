/**
 * The one immutable model of what is published: services, operations and types. Routes, contracts and the explorer all
 * derive from it, and it knows no protocol.
 */
@NullMarked
package dev.triptych.catalog;

import org.jspecify.annotations.NullMarked;
