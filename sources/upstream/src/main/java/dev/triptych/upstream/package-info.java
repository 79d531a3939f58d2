/** What every kind of upstream service shares: its settings, the fetching of its contract, and the calls to it. */
@NullMarked
package dev.triptych.upstream;

import org.jspecify.annotations.NullMarked;
