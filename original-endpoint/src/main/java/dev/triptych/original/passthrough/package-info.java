/** An upstream SOAP service at the path where its clients call today. */
@NullMarked
package dev.triptych.original.passthrough;

import org.jspecify.annotations.NullMarked;
