-- DropIndex
DROP INDEX "Game_scope_event_idx";

-- AlterTable
ALTER TABLE "Game" ADD COLUMN "press" TEXT;

-- AlterTable
ALTER TABLE "Hideout" ADD COLUMN "press" TEXT;

-- AlterTable
ALTER TABLE "Round" ADD COLUMN "hostName" TEXT;

-- RedefineTables
PRAGMA defer_foreign_keys=ON;
PRAGMA foreign_keys=OFF;
CREATE TABLE "new_Job" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "kind" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "scope" TEXT NOT NULL,
    "platform" TEXT NOT NULL,
    "channel" TEXT NOT NULL,
    "dueAt" DATETIME NOT NULL,
    "state" TEXT NOT NULL,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "version" INTEGER NOT NULL
);
INSERT INTO "new_Job" ("channel", "dueAt", "id", "kind", "platform", "scope", "state", "subject", "version") SELECT "channel", "dueAt", "id", "kind", "platform", "scope", "state", "subject", "version" FROM "Job";
DROP TABLE "Job";
ALTER TABLE "new_Job" RENAME TO "Job";
CREATE INDEX "Job_platform_dueAt_idx" ON "Job"("platform", "dueAt");
CREATE INDEX "Job_scope_idx" ON "Job"("scope");
CREATE TABLE "new_Seat" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "scope" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "roundId" TEXT NOT NULL,
    "name" TEXT NOT NULL DEFAULT '',
    "folded" TEXT,
    "hasHidden" BOOLEAN NOT NULL,
    "hasFinished" BOOLEAN NOT NULL DEFAULT false,
    "endedAt" DATETIME,
    "isRemoved" BOOLEAN NOT NULL DEFAULT false,
    "state" TEXT NOT NULL,
    "order" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    CONSTRAINT "Seat_scope_userId_fkey" FOREIGN KEY ("scope", "userId") REFERENCES "Player" ("scope", "userId") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Seat_roundId_fkey" FOREIGN KEY ("roundId") REFERENCES "Round" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_Seat" ("hasHidden", "id", "order", "roundId", "scope", "state", "userId", "version") SELECT "hasHidden", "id", "order", "roundId", "scope", "state", "userId", "version" FROM "Seat";
DROP TABLE "Seat";
ALTER TABLE "new_Seat" RENAME TO "Seat";
CREATE INDEX "Seat_scope_userId_idx" ON "Seat"("scope", "userId");
CREATE UNIQUE INDEX "Seat_roundId_userId_key" ON "Seat"("roundId", "userId");
CREATE UNIQUE INDEX "Seat_roundId_folded_key" ON "Seat"("roundId", "folded");
PRAGMA foreign_keys=ON;
PRAGMA defer_foreign_keys=OFF;

-- CreateIndex
CREATE UNIQUE INDEX "Game_press_key" ON "Game"("press");

-- CreateIndex
CREATE INDEX "Game_scope_event_id_idx" ON "Game"("scope", "event", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Hideout_press_key" ON "Hideout"("press");

-- Everyone in a round has a seat, with the name and the ending that its results show now.
INSERT INTO "Seat" ("id", "scope", "userId", "roundId", "hasHidden", "state", "order", "version")
SELECT game."id", game."scope", game."userId", game."event", false, '{"draft":{"boxes":[],"edits":0}}', '', 0
FROM "Round" JOIN "Game" game ON game."scope" = "Round"."scope" AND game."event" = "Round"."id"
WHERE NOT EXISTS (SELECT 1 FROM "Seat" WHERE "roundId" = game."event" AND "userId" = game."userId");

UPDATE "Seat" SET
  "name" = (SELECT "name" FROM "Player" WHERE "scope" = "Seat"."scope" AND "userId" = "Seat"."userId"),
  "endedAt" = (SELECT "endedAt" FROM "Game" WHERE "slot" = 'round:' || "Seat"."roundId" || ':' || "Seat"."userId");

UPDATE "Seat" SET "folded" = lower("name") WHERE "id" IN (SELECT min("id") FROM "Seat" GROUP BY "roundId", lower("name"));

UPDATE "Seat" SET "hasFinished" = true WHERE ("roundId", "userId") IN (
  SELECT "event", "userId" FROM "Game" WHERE "id" IN (SELECT "value" FROM "Round", json_each("Round"."state", '$.outcome.counted'))
  UNION ALL
  SELECT "event", "userId" FROM "Round" JOIN "Game" game ON game."scope" = "Round"."scope" AND game."event" = "Round"."id"
  WHERE "Round"."status" <> 'closed' AND game."status" = 'finished' AND game."endedAt" < "Round"."deadline"
);

UPDATE "Round" SET "hostName" = (SELECT "name" FROM "Player" WHERE "scope" = "Round"."scope" AND "userId" = "Round"."hostId");

-- The bot can never post in a Slack direct message, so that is no fault to show.
DELETE FROM "Job" WHERE "platform" = 'slack' AND "channel" LIKE 'D%';
UPDATE "Settings" SET "state" = json_remove("state", '$.postFault')
WHERE "id" LIKE 'slack:%' AND "state" ->> '$.postFault.channel' LIKE 'D%';
