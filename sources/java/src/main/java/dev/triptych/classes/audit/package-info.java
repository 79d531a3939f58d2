/** Reports each annotation that asks for something that Triptych does not do. */
@NullMarked
package dev.triptych.classes.audit;

import org.jspecify.annotations.NullMarked;
