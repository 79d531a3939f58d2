create table blog_post (
    post_id      integer primary key,
    post_title   varchar(200) not null,
    post_content text not null,
    editor_notes text
);

create table blog_comment (
    comment_id   integer primary key,
    post_id      integer not null references blog_post (post_id) on delete cascade,
    comment_text text not null
);

create index blog_comment_by_post on blog_comment (post_id);

insert into blog_post values (1, 'Hello', 'This blog is two tables and a data map.', 'No caller sees this column.');
