/** Puts the calls that another library decodes and runs through the pipeline's access rules, limits and log. */
@NullMarked
package dev.triptych.original.admission;

import org.jspecify.annotations.NullMarked;
