/** What the server answers that is not a call: the front door, the contracts, the explorer, health and metrics. */
@NullMarked
package dev.triptych.pages;

import org.jspecify.annotations.NullMarked;
