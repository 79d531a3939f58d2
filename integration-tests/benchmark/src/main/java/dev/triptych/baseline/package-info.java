/** What a team would write without Triptych: stock CXF and jsonrpc4j on Undertow, each as its manual shows. */
@NullMarked
package dev.triptych.baseline;

import org.jspecify.annotations.NullMarked;
