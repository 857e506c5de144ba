-- AlterTable
ALTER TABLE "Duel" ADD COLUMN "slot" TEXT;

-- RedefineTables
PRAGMA defer_foreign_keys=ON;
PRAGMA foreign_keys=OFF;
CREATE TABLE "new_Hideout" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "scope" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "order" TEXT NOT NULL DEFAULT '',
    "version" INTEGER NOT NULL,
    CONSTRAINT "Hideout_scope_userId_fkey" FOREIGN KEY ("scope", "userId") REFERENCES "Player" ("scope", "userId") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_Hideout" ("id", "scope", "state", "status", "userId", "version") SELECT "id", "scope", "state", "status", "userId", "version" FROM "Hideout";
DROP TABLE "Hideout";
ALTER TABLE "new_Hideout" RENAME TO "Hideout";
CREATE INDEX "Hideout_scope_userId_status_id_idx" ON "Hideout"("scope", "userId", "status", "id");
PRAGMA foreign_keys=ON;
PRAGMA defer_foreign_keys=OFF;

-- CreateIndex
CREATE UNIQUE INDEX "Duel_slot_key" ON "Duel"("slot");

-- A hideout was ordered by its id.
UPDATE "Hideout" SET "order" = "id";

-- Rebuilds the standings.
