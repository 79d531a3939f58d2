-- Each statement can run twice, since a kill may come between this script's commit and the note that it has run.

create table if not exists triptych_api_keys (
    id         integer primary key autoincrement,
    user_id    integer not null references triptych_users (id) on delete cascade,
    name       text not null,
    key_hash   text not null unique,
    created_at integer not null,
    expires_at integer
);

create index if not exists triptych_api_keys_by_user on triptych_api_keys (user_id);

-- One row for each Idempotency-Key of each caller. A finished request has no reply if that was too large to keep.
create table if not exists triptych_replies (
    id           text primary key,
    caller       text not null,
    user_id      integer references triptych_users (id) on delete cascade,
    request_hash text not null,
    expires_at   integer not null,
    finished     integer not null default 0,
    size         integer not null default 0,
    reply        blob
);

create index if not exists triptych_replies_by_user on triptych_replies (user_id);
create index if not exists triptych_replies_by_expiry on triptych_replies (expires_at);
create index if not exists triptych_replies_by_caller on triptych_replies (caller, expires_at, size) where size > 0;

-- Rates are shared only on PostgreSQL, so there is no table for them here.
