/** The part of WS-Security that every SOAP address understands. */
@NullMarked
package dev.triptych.wssecurity;

import org.jspecify.annotations.NullMarked;
