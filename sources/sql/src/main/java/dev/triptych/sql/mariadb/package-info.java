/** The dialect of MariaDB and MySQL. */
@NullMarked
package dev.triptych.sql.mariadb;

import org.jspecify.annotations.NullMarked;
