create table projects (
    id      bigint generated always as identity primary key,
    user_id bigint not null,
    name    varchar(100) not null
);

create table tasks (
    id         bigint generated always as identity primary key,
    user_id    bigint not null,
    project_id bigint not null references projects on delete cascade,
    title      varchar(200) not null,
    due        date,
    done       boolean not null default false,
    tags       text[] not null default '{}'
);

create index on projects (user_id, id);
create index on tasks (user_id, due, id);
create index on tasks (project_id);

-- 'owner' does not filter a routine, so this one asks who is calling.
create function finish_project(project bigint) returns integer language sql as $$
    with finished as (
        update tasks set done = true
        where project_id = project and not done
          and user_id = cast(nullif(current_setting('triptych.user_id'), '') as bigint)
        returning 1)
    select count(*) from finished
$$;

comment on function finish_project is 'Marks all your tasks in a project as done, and returns how many were open.';
