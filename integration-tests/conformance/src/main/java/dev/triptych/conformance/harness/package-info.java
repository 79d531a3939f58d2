/** What the checks for every kind of contract share: the gateway, its mock upstream, made-up values and the report. */
@NullMarked
package dev.triptych.conformance.harness;

import org.jspecify.annotations.NullMarked;
