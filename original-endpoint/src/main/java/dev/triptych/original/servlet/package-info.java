/** Just enough of a servlet container, in memory, for libraries that are written against the servlet API. */
@NullMarked
package dev.triptych.original.servlet;

import org.jspecify.annotations.NullMarked;
