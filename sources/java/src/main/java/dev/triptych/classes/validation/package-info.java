/** Bean Validation: the constraints that the catalog can state, and a validator for the rest. */
@NullMarked
package dev.triptych.classes.validation;

import org.jspecify.annotations.NullMarked;
