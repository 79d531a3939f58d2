create table triptych_roles (
    id          integer primary key,
    name        text not null unique,
    description text
);

insert into triptych_roles (id, name, description) values
    (1, 'admin', 'May call every operation.'),
    (2, 'user', 'Anyone who has signed in.');

-- The two keys hold the username and the email in lower case, which SQLite could not fold beyond ASCII.
create table triptych_users (
    id               integer primary key,
    name             text not null,
    username         text,
    email            text,
    house            text,
    age              integer,
    role             text not null default 'user' references triptych_roles (name) on update cascade,
    username_key     text unique,
    email_key        text unique,
    password_hash    text,
    password_digests text
);

create index triptych_users_by_role on triptych_users (role);
create index triptych_users_with_digests on triptych_users (id) where password_digests is not null;

-- Each friendship is stored in both directions.
create table triptych_friendships (
    user_id   integer not null references triptych_users (id) on delete cascade,
    friend_id integer not null references triptych_users (id) on delete cascade,
    primary key (user_id, friend_id)
) without rowid;

create index triptych_friendships_by_friend on triptych_friendships (friend_id);

create table triptych_tokens (
    token_hash text primary key,
    user_id    integer not null references triptych_users (id) on delete cascade,
    expires_at integer not null
) without rowid;

create index triptych_tokens_by_user on triptych_tokens (user_id);
create index triptych_tokens_by_expiry on triptych_tokens (expires_at);

-- One row. Ids are never assigned twice, and stay below 2^53 so that JavaScript reads them exactly.
create table triptych_counters (
    users        integer not null,
    last_user_id integer not null,
    last_role_id integer not null
);

insert into triptych_counters (users, last_user_id, last_role_id) values (0, 0, 2);

create trigger triptych_count_new_user after insert on triptych_users
begin
    update triptych_counters
    set users = users + 1,
        last_user_id = max(last_user_id, case when new.id < 4503599627370496 then new.id else 0 end);
end;

create trigger triptych_count_deleted_user after delete on triptych_users
begin
    update triptych_counters set users = users - 1;
end;
