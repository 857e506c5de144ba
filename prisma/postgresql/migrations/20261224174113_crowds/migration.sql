-- DropIndex
DROP INDEX "Game_scope_event_idx";

-- AlterTable
ALTER TABLE "Game" ADD COLUMN     "press" TEXT;

-- AlterTable
ALTER TABLE "Hideout" ADD COLUMN     "press" TEXT;

-- AlterTable
ALTER TABLE "Job" ADD COLUMN     "failures" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "Round" ADD COLUMN     "hostName" TEXT;

-- AlterTable
ALTER TABLE "Seat" ADD COLUMN     "endedAt" TIMESTAMP(3),
ADD COLUMN     "hasFinished" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "isRemoved" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "name" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "folded" TEXT;

-- CreateIndex
CREATE UNIQUE INDEX "Game_press_key" ON "Game"("press");

-- CreateIndex
CREATE INDEX "Game_scope_event_id_idx" ON "Game"("scope", "event", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Hideout_press_key" ON "Hideout"("press");

-- CreateIndex
CREATE UNIQUE INDEX "Seat_roundId_folded_key" ON "Seat"("roundId", "folded");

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
  SELECT "event", "userId" FROM "Game" WHERE "id" IN (SELECT json_array_elements_text("state"::json -> 'outcome' -> 'counted') FROM "Round")
  UNION ALL
  SELECT "event", "userId" FROM "Round" JOIN "Game" game ON game."scope" = "Round"."scope" AND game."event" = "Round"."id"
  WHERE "Round"."status" <> 'closed' AND game."status" = 'finished' AND game."endedAt" < "Round"."deadline"
);

UPDATE "Round" SET "hostName" = (SELECT "name" FROM "Player" WHERE "scope" = "Round"."scope" AND "userId" = "Round"."hostId");

-- The bot can never post in a Slack direct message, so that is no fault to show.
DELETE FROM "Job" WHERE "platform" = 'slack' AND "channel" LIKE 'D%';
UPDATE "Settings" SET "state" = ("state"::jsonb - 'postFault')::text
WHERE "id" LIKE 'slack:%' AND "state"::jsonb -> 'postFault' ->> 'channel' LIKE 'D%';
