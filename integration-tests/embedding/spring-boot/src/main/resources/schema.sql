create table entries (cents int);
