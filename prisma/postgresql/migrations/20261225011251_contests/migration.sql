-- AlterTable
ALTER TABLE "Round" ADD COLUMN     "week" TEXT;

-- AlterTable
ALTER TABLE "Seat" ADD COLUMN     "millis" INTEGER,
ADD COLUMN     "mistakes" DOUBLE PRECISION,
ADD COLUMN     "played" INTEGER,
ADD COLUMN     "rank" INTEGER,
ADD COLUMN     "solved" INTEGER;

-- Adds up each day, and the first season.
