/** Keys and certificates from files, for the listener and for calls to other servers. */
@NullMarked
package dev.triptych.tls;

import org.jspecify.annotations.NullMarked;
