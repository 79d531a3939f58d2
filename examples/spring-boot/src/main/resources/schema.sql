create table stock (product varchar(40) primary key, quantity int not null);
insert into stock values ('Tea', 10), ('Coffee', 3);
