/**
 * Settings, read from flags, then the environment, then the YAML file. Every problem is reported at once, with its key
 * and line.
 */
@NullMarked
package dev.triptych.config;

import org.jspecify.annotations.NullMarked;
