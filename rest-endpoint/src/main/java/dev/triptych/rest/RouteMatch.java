package dev.triptych.rest;

import dev.triptych.call.Input;
import dev.triptych.catalog.PublishedOperation;
import java.util.Map;

/** The operation that a method and path lead to, with the values of the path's variables. */
record RouteMatch(PublishedOperation callee, Map<String, Input> variables) {}
