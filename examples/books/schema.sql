create table book (
    id         integer primary key,
    book_title varchar(200) not null,
    author     varchar(200) not null
);

create table author (
    id         integer primary key,
    last_name  varchar(100) not null,
    first_name varchar(100)
);

insert into book values (1, 'Emma', 'Jane Austen');
insert into author values (1, 'Austen', 'Jane');
