/** The seam between the server and the sources of services. */
@NullMarked
package dev.triptych.source;

import org.jspecify.annotations.NullMarked;
