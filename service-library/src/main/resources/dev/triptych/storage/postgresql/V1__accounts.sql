create table triptych_roles (
    id          bigint primary key,
    name        text not null unique,
    description text
);

insert into triptych_roles (id, name, description) values
    (1, 'admin', 'May call every operation.'),
    (2, 'user', 'Anyone who has signed in.');

-- The two keys hold the username and the email in lower case, folded as on every other engine.
create table triptych_users (
    id               bigint primary key,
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
    user_id   bigint not null references triptych_users (id) on delete cascade,
    friend_id bigint not null references triptych_users (id) on delete cascade,
    primary key (user_id, friend_id)
);

create index triptych_friendships_by_friend on triptych_friendships (friend_id);

create table triptych_tokens (
    token_hash text primary key,
    user_id    bigint not null references triptych_users (id) on delete cascade,
    expires_at bigint not null
);

create index triptych_tokens_by_user on triptych_tokens (user_id);
create index triptych_tokens_by_expiry on triptych_tokens (expires_at);

-- One row. Ids are never assigned twice, and stay below 2^53 so that JavaScript reads them exactly.
create table triptych_counters (
    users        bigint not null,
    last_user_id bigint not null,
    last_role_id bigint not null
);

insert into triptych_counters (users, last_user_id, last_role_id) values (0, 0, 2);

create function triptych_count_new_users() returns trigger language plpgsql as $$
begin
    update triptych_counters
    set users = users + (select count(*) from added),
        last_user_id = greatest(last_user_id, (select max(id) from added where id < 4503599627370496));
    return null;
end
$$;

create function triptych_count_deleted_users() returns trigger language plpgsql as $$
begin
    update triptych_counters set users = users - (select count(*) from removed);
    return null;
end
$$;

create trigger triptych_count_new_users after insert on triptych_users
    referencing new table as added for each statement execute function triptych_count_new_users();

create trigger triptych_count_deleted_users after delete on triptych_users
    referencing old table as removed for each statement execute function triptych_count_deleted_users();
