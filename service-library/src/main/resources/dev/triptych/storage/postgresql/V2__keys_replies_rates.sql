-- Each statement can run twice, since a kill may come between this script's commit and the note that it has run.

create table if not exists triptych_api_keys (
    id         bigint generated always as identity primary key,
    user_id    bigint not null references triptych_users (id) on delete cascade,
    name       text not null,
    key_hash   text not null unique,
    created_at bigint not null,
    expires_at bigint
);

create index if not exists triptych_api_keys_by_user on triptych_api_keys (user_id);

-- One row for each Idempotency-Key of each caller. A finished request has no reply if that was too large to keep.
create table if not exists triptych_replies (
    id           text primary key,
    caller       text not null,
    user_id      bigint references triptych_users (id) on delete cascade,
    request_hash text not null,
    expires_at   bigint not null,
    finished     integer not null default 0,
    size         integer not null default 0,
    reply        bytea
);

create index if not exists triptych_replies_by_user on triptych_replies (user_id);
create index if not exists triptych_replies_by_expiry on triptych_replies (expires_at);
create index if not exists triptych_replies_by_caller on triptych_replies (caller, expires_at, size) where size > 0;

-- The state of each Bucket4j bucket that the nodes share.
create table if not exists triptych_rates (
    id         text primary key,
    state      bytea not null,
    expires_at bigint not null
);
