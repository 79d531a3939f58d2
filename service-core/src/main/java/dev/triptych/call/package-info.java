/**
 * The one pipeline that every call passes: authenticate, admit, authorize, bind, validate, run. Endpoints hand it what
 * they decoded, and encode what it returns or throws.
 */
@NullMarked
package dev.triptych.call;

import org.jspecify.annotations.NullMarked;
