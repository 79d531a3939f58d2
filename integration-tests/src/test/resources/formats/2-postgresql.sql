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
CREATE TABLE public.triptych_api_keys (
    id bigint NOT NULL,
    user_id bigint NOT NULL,
    name text NOT NULL,
    key_hash text NOT NULL,
    created_at bigint NOT NULL,
    expires_at bigint
);
ALTER TABLE public.triptych_api_keys ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.triptych_api_keys_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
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
CREATE TABLE public.triptych_rates (
    id text NOT NULL,
    state bytea NOT NULL,
    expires_at bigint NOT NULL
);
CREATE TABLE public.triptych_replies (
    id text NOT NULL,
    caller text NOT NULL,
    user_id bigint,
    request_hash text NOT NULL,
    expires_at bigint NOT NULL,
    finished integer DEFAULT 0 NOT NULL,
    size integer DEFAULT 0 NOT NULL,
    reply bytea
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
INSERT INTO public.triptych_api_keys OVERRIDING SYSTEM VALUE VALUES (1, 2, 'fixture', '61881c2c4e834ecfdce6586ce7cb6a400f16d94050917d11d1f840d13238899f', 1797826517, NULL);
INSERT INTO public.triptych_counters VALUES (3, 4, 3);
INSERT INTO public.triptych_format VALUES (1, '1', 'accounts', 'SQL', 'V1__accounts.sql', 390926499, 'postgres', '2026-12-21 04:15:04.111032', 100, true);
INSERT INTO public.triptych_format VALUES (2, '2', 'keys replies rates', 'SQL', 'V2__keys_replies_rates.sql', 1343756410, 'postgres', '2026-12-21 04:15:12.238821', 113, true);
INSERT INTO public.triptych_friendships VALUES (2, 3);
INSERT INTO public.triptych_friendships VALUES (3, 2);
INSERT INTO public.triptych_replies VALUES ('bed587b212c1a0caad95a09e0a90069277fb68e351aecac688ccd37277287e30', 'user 1', 1, '06dd6d96f591e0b6b35696e5a01f378ffabbfe65bf670d0989510fd607f41d95', 1797912918, 1, 391, '\x780ae0741d75899b2e38514d1a7f5c00ea319196b2647d4a3f142e8bfb12c5dd14a7d1dd57037b54dc50de475815a2c6a87194152056d6e7cd722b8f9d991d56efb495b8e6ba050e03d021ba498cc6c8b5a6f700d063ae91cb92ea89d53b985e634a3b50bd71dfec637a0444e5925d0080973593ebd72853ef8295514911c3cfe647e6742b72a4ccdd6cd2b186b56d746c0862840dc6298a215dcb6a25b8e3ae46a5b5597e195faa673deeeaba34dcdfeab0518fd690add88adb38eb45408717723446ff7bb35c7f04d2c0a57306c2a9e0f254139b2610365157b28eb0a0efe07b36f5953495add90437001d8135c1b565070394ab89ea4e178df9896763ef14659eb54e39d522e5f09e09d760996c9ade461792cb34eaa924790879eb5496113ff73e3a20fafc5d7bad89993526eb59403f915b7b6019eeec74a51a4f49fee4351ebd7f38c457f52ad0ca7d5ee03e6b3304b31e552c84e854cf6211c0c78efe780a708014e9e66fc2457fd3472cc6392ffd83969e0154e55d890c9dd41fd9ffe1ccfe68d95481');
INSERT INTO public.triptych_roles VALUES (1, 'admin', 'May call every operation.');
INSERT INTO public.triptych_roles VALUES (2, 'user', 'Anyone who has signed in.');
INSERT INTO public.triptych_roles VALUES (3, 'clerk', NULL);
INSERT INTO public.triptych_tokens VALUES ('1774862d408721d614c743fadef96e633b0cce0446ebfbb34f8c7c41c1197547', 1, 2797826509);
INSERT INTO public.triptych_users VALUES (1, 'Administrator', 'admin', NULL, NULL, NULL, 'admin', 'admin', NULL, '$argon2id$v=19$m=19456,t=2,p=1$VUtuTUhPTTFrQmhpMngzUlJFcER4Zw$E5Z2wmmmKD6Ij13Zx7VdfwdhUU+RF8tgpAvw8lLLm1k', NULL);
INSERT INTO public.triptych_users VALUES (2, 'Zoë <&>', 'Zoë', 'zoe@example.org', 'Hill', 36, 'clerk', 'zoë', 'zoe@example.org', '$argon2id$v=19$m=19456,t=2,p=1$bGVPVDRMeTNFaDZJUlZ0Wk9SLWd5Zw$J9ADWkIN62dI1lSWwZ3I5wcvMERXcL+LyAa5a1YE9io', NULL);
INSERT INTO public.triptych_users VALUES (3, 'Plain', NULL, NULL, NULL, 7, 'user', NULL, NULL, NULL, NULL);
SELECT pg_catalog.setval('public.triptych_api_keys_id_seq', 1, true);
ALTER TABLE ONLY public.triptych_api_keys
    ADD CONSTRAINT triptych_api_keys_key_hash_key UNIQUE (key_hash);
ALTER TABLE ONLY public.triptych_api_keys
    ADD CONSTRAINT triptych_api_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.triptych_format
    ADD CONSTRAINT triptych_format_pk PRIMARY KEY (installed_rank);
ALTER TABLE ONLY public.triptych_friendships
    ADD CONSTRAINT triptych_friendships_pkey PRIMARY KEY (user_id, friend_id);
ALTER TABLE ONLY public.triptych_rates
    ADD CONSTRAINT triptych_rates_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.triptych_replies
    ADD CONSTRAINT triptych_replies_pkey PRIMARY KEY (id);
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
CREATE INDEX triptych_api_keys_by_user ON public.triptych_api_keys USING btree (user_id);
CREATE INDEX triptych_format_s_idx ON public.triptych_format USING btree (success);
CREATE INDEX triptych_friendships_by_friend ON public.triptych_friendships USING btree (friend_id);
CREATE INDEX triptych_replies_by_caller ON public.triptych_replies USING btree (caller, expires_at, size) WHERE (size > 0);
CREATE INDEX triptych_replies_by_expiry ON public.triptych_replies USING btree (expires_at);
CREATE INDEX triptych_replies_by_user ON public.triptych_replies USING btree (user_id);
CREATE INDEX triptych_tokens_by_expiry ON public.triptych_tokens USING btree (expires_at);
CREATE INDEX triptych_tokens_by_user ON public.triptych_tokens USING btree (user_id);
CREATE INDEX triptych_users_by_role ON public.triptych_users USING btree (role);
CREATE INDEX triptych_users_with_digests ON public.triptych_users USING btree (id) WHERE (password_digests IS NOT NULL);
CREATE TRIGGER triptych_count_deleted_users AFTER DELETE ON public.triptych_users REFERENCING OLD TABLE AS removed FOR EACH STATEMENT EXECUTE FUNCTION public.triptych_count_deleted_users();
CREATE TRIGGER triptych_count_new_users AFTER INSERT ON public.triptych_users REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION public.triptych_count_new_users();
ALTER TABLE ONLY public.triptych_api_keys
    ADD CONSTRAINT triptych_api_keys_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.triptych_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.triptych_friendships
    ADD CONSTRAINT triptych_friendships_friend_id_fkey FOREIGN KEY (friend_id) REFERENCES public.triptych_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.triptych_friendships
    ADD CONSTRAINT triptych_friendships_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.triptych_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.triptych_replies
    ADD CONSTRAINT triptych_replies_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.triptych_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.triptych_tokens
    ADD CONSTRAINT triptych_tokens_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.triptych_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.triptych_users
    ADD CONSTRAINT triptych_users_role_fkey FOREIGN KEY (role) REFERENCES public.triptych_roles(name) ON UPDATE CASCADE;
