/** The CXF bus of one service, and the way of a request through it. */
@NullMarked
package dev.triptych.original.cxf;

import org.jspecify.annotations.NullMarked;
