/**
 * What REST and action calls share: arguments from queries, forms, JSON and XML; results and problems as JSON, XML and
 * HTML, with their links.
 */
@NullMarked
package dev.triptych.web;

import org.jspecify.annotations.NullMarked;
