/** Makes, starts and stops service objects, and sees through proxies. */
@NullMarked
package dev.triptych.classes.instances;

import org.jspecify.annotations.NullMarked;
