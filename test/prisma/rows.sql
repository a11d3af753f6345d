-- The rows that each test starts with. No answer may ever hold the word SECRET.
TRUNCATE users, "Profile", "Post", "Comment", "Tag", "_PostToTag", "Membership", "Session" RESTART IDENTITY;

INSERT INTO users (email_address, name, role, "passwordHash", age, balance, points, avatar, settings, labels, "mentorId")
VALUES
  ('ann@example.com', 'Ann', 'admin', 'SECRET-a', 30, 12.5, 9007199254740993, '\x0102ff', '{"theme": "dark"}', '{a,b}', NULL),
  ('bob@example.com', 'Bob', 'USER', 'SECRET-b', 17, 0, 5, NULL, NULL, '{}', 1),
  ('cy@example.org', NULL, 'USER', 'SECRET-c', NULL, 0, 0, NULL, 'null', '{b}', 2);

INSERT INTO "Profile" (bio, "userId") VALUES ('of Ann', 1), ('of Bob', 2);

INSERT INTO "Post" (title, views, score, published, "authorId")
VALUES ('100% a_b', 10, 1.5, true, 1), ('1000 axb', 20, NULL, false, 1), ('By Bob', 30, 2.5, true, 2), ('Orphan', 40, NULL, false, NULL);

INSERT INTO "Comment" (text, "postId") VALUES ('on 1', 1), ('on 3', 3);
INSERT INTO "Tag" (name) VALUES ('dart'), ('sql');
INSERT INTO "_PostToTag" VALUES (1, 1), (3, 1), (3, 2);
INSERT INTO "Membership" VALUES (1, 'red', 3), (1, 'blue', 1), (2, 'red', 2);
INSERT INTO "Session" VALUES ('00000000-0000-4000-8000-000000000001', 'SECRET-token', 1);
