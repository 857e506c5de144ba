-- AlterTable
ALTER TABLE "Game" ADD COLUMN "event" TEXT;

-- CreateTable
CREATE TABLE "Round" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "scope" TEXT NOT NULL,
    "channel" TEXT NOT NULL,
    "hostId" TEXT,
    "kind" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "slot" TEXT,
    "version" INTEGER NOT NULL,
    "deadline" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "Seat" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "scope" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "roundId" TEXT NOT NULL,
    "hasHidden" BOOLEAN NOT NULL,
    "state" TEXT NOT NULL,
    "order" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    CONSTRAINT "Seat_scope_userId_fkey" FOREIGN KEY ("scope", "userId") REFERENCES "Player" ("scope", "userId") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Seat_roundId_fkey" FOREIGN KEY ("roundId") REFERENCES "Round" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Settings" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "state" TEXT NOT NULL,
    "version" INTEGER NOT NULL
);

-- CreateTable
CREATE TABLE "Job" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "kind" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "scope" TEXT NOT NULL,
    "platform" TEXT NOT NULL,
    "channel" TEXT NOT NULL,
    "dueAt" DATETIME NOT NULL,
    "state" TEXT NOT NULL,
    "version" INTEGER NOT NULL
);

-- CreateIndex
CREATE UNIQUE INDEX "Round_slot_key" ON "Round"("slot");

-- CreateIndex
CREATE INDEX "Round_scope_channel_id_idx" ON "Round"("scope", "channel", "id");

-- CreateIndex
CREATE INDEX "Round_scope_hostId_idx" ON "Round"("scope", "hostId");

-- CreateIndex
CREATE INDEX "Seat_scope_userId_idx" ON "Seat"("scope", "userId");

-- CreateIndex
CREATE UNIQUE INDEX "Seat_roundId_userId_key" ON "Seat"("roundId", "userId");

-- CreateIndex
CREATE INDEX "Job_platform_dueAt_idx" ON "Job"("platform", "dueAt");

-- CreateIndex
CREATE INDEX "Job_scope_idx" ON "Job"("scope");

-- CreateIndex
CREATE INDEX "Game_scope_event_idx" ON "Game"("scope", "event");

-- A daily game's slot ends with its puzzle's date.
UPDATE "Game" SET "event" = 'daily:' || substr("slot", -10) WHERE "mode" = 'daily' AND "slot" IS NOT NULL;
