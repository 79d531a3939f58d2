-- The application has no Flyway, so nothing may run this.
this is not SQL;
