-- CreateTable
CREATE TABLE "Plan" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "scope" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "board" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "guarantee" REAL,
    "routeCount" INTEGER,
    "reached" TEXT,
    "order" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    CONSTRAINT "Plan_scope_userId_fkey" FOREIGN KEY ("scope", "userId") REFERENCES "Player" ("scope", "userId") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateIndex
CREATE INDEX "Plan_scope_userId_order_idx" ON "Plan"("scope", "userId", "order");

-- CreateIndex
CREATE INDEX "Plan_scope_board_guarantee_routeCount_reached_idx" ON "Plan"("scope", "board", "guarantee", "routeCount", "reached");

-- CreateIndex
CREATE UNIQUE INDEX "Plan_scope_userId_board_key" ON "Plan"("scope", "userId", "board");

-- Adds up the records on each board.
