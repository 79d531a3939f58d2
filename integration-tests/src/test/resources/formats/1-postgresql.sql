SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE FUNCTION public.triptych_count_deleted_users() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
begin
    update triptych_counters set users = users - (select count(*) from removed);
    return null;
end
$$;
CREATE FUNCTION public.triptych_count_new_users() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
begin
    update triptych_counters
    set users = users + (select count(*) from added),
        last_user_id = greatest(last_user_id, (select max(id) from added where id < 4503599627370496));
    return null;
end
$$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.triptych_counters (
    users bigint NOT NULL,
    last_user_id bigint NOT NULL,
    last_role_id bigint NOT NULL
);
CREATE TABLE public.triptych_format (
    installed_rank integer NOT NULL,
    version character varying(50),
    description character varying(200) NOT NULL,
    type character varying(20) NOT NULL,
    script character varying(1000) NOT NULL,
    checksum integer,
    installed_by character varying(100) NOT NULL,
    installed_on timestamp without time zone DEFAULT now() NOT NULL,
    execution_time integer NOT NULL,
    success boolean NOT NULL
);
CREATE TABLE public.triptych_friendships (
    user_id bigint NOT NULL,
    friend_id bigint NOT NULL
);
CREATE TABLE public.triptych_roles (
    id bigint NOT NULL,
    name text NOT NULL,
    description text
);
CREATE TABLE public.triptych_tokens (
    token_hash text NOT NULL,
    user_id bigint NOT NULL,
    expires_at bigint NOT NULL
);
CREATE TABLE public.triptych_users (
    id bigint NOT NULL,
    name text NOT NULL,
    username text,
    email text,
    house text,
    age integer,
    role text DEFAULT 'user'::text NOT NULL,
    username_key text,
    email_key text,
    password_hash text,
    password_digests text
);
INSERT INTO public.triptych_counters VALUES (3, 4, 3);
INSERT INTO public.triptych_format VALUES (1, '1', 'accounts', 'SQL', 'V1__accounts.sql', 390926499, 'postgres', '2026-12-21 04:15:04.111032', 100, true);
INSERT INTO public.triptych_friendships VALUES (2, 3);
INSERT INTO public.triptych_friendships VALUES (3, 2);
INSERT INTO public.triptych_roles VALUES (1, 'admin', 'May call every operation.');
INSERT INTO public.triptych_roles VALUES (2, 'user', 'Anyone who has signed in.');
INSERT INTO public.triptych_roles VALUES (3, 'clerk', NULL);
INSERT INTO public.triptych_tokens VALUES ('1774862d408721d614c743fadef96e633b0cce0446ebfbb34f8c7c41c1197547', 1, 2797826509);
INSERT INTO public.triptych_users VALUES (1, 'Administrator', 'admin', NULL, NULL, NULL, 'admin', 'admin', NULL, '$argon2id$v=19$m=19456,t=2,p=1$VUtuTUhPTTFrQmhpMngzUlJFcER4Zw$E5Z2wmmmKD6Ij13Zx7VdfwdhUU+RF8tgpAvw8lLLm1k', NULL);
INSERT INTO public.triptych_users VALUES (2, 'Zoë <&>', 'Zoë', 'zoe@example.org', 'Hill', 36, 'clerk', 'zoë', 'zoe@example.org', '$argon2id$v=19$m=19456,t=2,p=1$bGVPVDRMeTNFaDZJUlZ0Wk9SLWd5Zw$J9ADWkIN62dI1lSWwZ3I5wcvMERXcL+LyAa5a1YE9io', NULL);
INSERT INTO public.triptych_users VALUES (3, 'Plain', NULL, NULL, NULL, NULL, 'user', NULL, NULL, NULL, NULL);
ALTER TABLE ONLY public.triptych_format
    ADD CONSTRAINT triptych_format_pk PRIMARY KEY (installed_rank);
ALTER TABLE ONLY public.triptych_friendships
    ADD CONSTRAINT triptych_friendships_pkey PRIMARY KEY (user_id, friend_id);
ALTER TABLE ONLY public.triptych_roles
    ADD CONSTRAINT triptych_roles_name_key UNIQUE (name);
ALTER TABLE ONLY public.triptych_roles
    ADD CONSTRAINT triptych_roles_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.triptych_tokens
    ADD CONSTRAINT triptych_tokens_pkey PRIMARY KEY (token_hash);
ALTER TABLE ONLY public.triptych_users
    ADD CONSTRAINT triptych_users_email_key_key UNIQUE (email_key);
ALTER TABLE ONLY public.triptych_users
    ADD CONSTRAINT triptych_users_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.triptych_users
    ADD CONSTRAINT triptych_users_username_key_key UNIQUE (username_key);
CREATE INDEX triptych_format_s_idx ON public.triptych_format USING btree (success);
CREATE INDEX triptych_friendships_by_friend ON public.triptych_friendships USING btree (friend_id);
CREATE INDEX triptych_tokens_by_expiry ON public.triptych_tokens USING btree (expires_at);
CREATE INDEX triptych_tokens_by_user ON public.triptych_tokens USING btree (user_id);
CREATE INDEX triptych_users_by_role ON public.triptych_users USING btree (role);
CREATE INDEX triptych_users_with_digests ON public.triptych_users USING btree (id) WHERE (password_digests IS NOT NULL);
CREATE TRIGGER triptych_count_deleted_users AFTER DELETE ON public.triptych_users REFERENCING OLD TABLE AS removed FOR EACH STATEMENT EXECUTE FUNCTION public.triptych_count_deleted_users();
CREATE TRIGGER triptych_count_new_users AFTER INSERT ON public.triptych_users REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION public.triptych_count_new_users();
ALTER TABLE ONLY public.triptych_friendships
    ADD CONSTRAINT triptych_friendships_friend_id_fkey FOREIGN KEY (friend_id) REFERENCES public.triptych_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.triptych_friendships
    ADD CONSTRAINT triptych_friendships_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.triptych_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.triptych_tokens
    ADD CONSTRAINT triptych_tokens_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.triptych_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.triptych_users
    ADD CONSTRAINT triptych_users_role_fkey FOREIGN KEY (role) REFERENCES public.triptych_roles(name) ON UPDATE CASCADE;
