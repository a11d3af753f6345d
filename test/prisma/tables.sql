-- The tables of schema.prisma. `prisma db push` would need an engine that is no npm package.
CREATE TYPE "Role" AS ENUM ('USER', 'admin');

CREATE TABLE users (
  id serial PRIMARY KEY,
  email_address text NOT NULL UNIQUE,
  name text,
  role "Role" NOT NULL DEFAULT 'USER',
  "passwordHash" text NOT NULL DEFAULT 'SECRET-default',
  age integer,
  balance decimal(65, 30) NOT NULL DEFAULT 0,
  points bigint NOT NULL DEFAULT 0,
  avatar bytea,
  settings jsonb,
  labels text[] DEFAULT '{}',
  "createdAt" timestamp(3) NOT NULL DEFAULT '2020-01-01',
  "mentorId" integer REFERENCES users ON DELETE SET NULL ON UPDATE CASCADE
);

CREATE TABLE "Profile" (
  id serial PRIMARY KEY,
  bio text NOT NULL,
  "userId" integer UNIQUE REFERENCES users ON DELETE SET NULL ON UPDATE CASCADE
);

CREATE TABLE "Post" (
  id serial PRIMARY KEY,
  title varchar(40) NOT NULL,
  views integer NOT NULL DEFAULT 0,
  score double precision,
  published boolean NOT NULL DEFAULT false,
  "authorId" integer REFERENCES users ON DELETE SET NULL ON UPDATE CASCADE
);

CREATE TABLE "Comment" (
  id serial PRIMARY KEY,
  text text NOT NULL,
  "postId" integer NOT NULL REFERENCES "Post" ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE TABLE "Tag" (id serial PRIMARY KEY, name text NOT NULL UNIQUE);

CREATE TABLE "_PostToTag" (
  "A" integer REFERENCES "Post" ON DELETE CASCADE ON UPDATE CASCADE,
  "B" integer REFERENCES "Tag" ON DELETE CASCADE ON UPDATE CASCADE,
  PRIMARY KEY ("A", "B")
);

CREATE TABLE "Membership" (
  "userId" integer REFERENCES users ON UPDATE CASCADE,
  team text,
  level integer NOT NULL DEFAULT 1,
  PRIMARY KEY ("userId", team)
);

CREATE TABLE "Session" (
  id uuid PRIMARY KEY,
  token text NOT NULL,
  "userId" integer NOT NULL REFERENCES users ON UPDATE CASCADE
);

CREATE VIEW "Author" AS
SELECT email_address AS email, (SELECT count(*) FROM "Post" WHERE "authorId" = users.id)::integer AS "postCount"
FROM users;
