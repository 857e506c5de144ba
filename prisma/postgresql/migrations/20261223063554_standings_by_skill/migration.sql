-- AlterTable
ALTER TABLE "Duel" ADD COLUMN     "slot" TEXT;

-- AlterTable
ALTER TABLE "Hideout" ADD COLUMN     "order" TEXT NOT NULL DEFAULT '';

-- CreateIndex
CREATE UNIQUE INDEX "Duel_slot_key" ON "Duel"("slot");

-- A hideout was ordered by its id.
UPDATE "Hideout" SET "order" = "id";

-- Rebuilds the standings.
