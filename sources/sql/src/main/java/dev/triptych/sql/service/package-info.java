/** What the tables, routines and queries of one service share: names, the way a call is run, and the wording of errors. */
@NullMarked
package dev.triptych.sql.service;

import org.jspecify.annotations.NullMarked;
