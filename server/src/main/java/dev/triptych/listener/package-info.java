/**
 * HTTP on Undertow: connections, bodies and their limits, proxies, origins and credentials on the way in; challenges,
 * cookies and compression on the way out.
 */
@NullMarked
package dev.triptych.listener;

import org.jspecify.annotations.NullMarked;
