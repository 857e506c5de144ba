-- AlterTable
ALTER TABLE "Round" ADD COLUMN "week" TEXT;

-- AlterTable
ALTER TABLE "Seat" ADD COLUMN "millis" INTEGER;
ALTER TABLE "Seat" ADD COLUMN "mistakes" REAL;
ALTER TABLE "Seat" ADD COLUMN "played" INTEGER;
ALTER TABLE "Seat" ADD COLUMN "rank" INTEGER;
ALTER TABLE "Seat" ADD COLUMN "solved" INTEGER;

-- Adds up each day, and the first season.
