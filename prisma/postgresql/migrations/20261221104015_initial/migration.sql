-- CreateTable
CREATE TABLE "Player" (
    "scope" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "realm" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Player_pkey" PRIMARY KEY ("scope","userId")
);

-- CreateTable
CREATE TABLE "Game" (
    "id" TEXT NOT NULL,
    "scope" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "mode" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "setup" TEXT NOT NULL,
    "moves" TEXT NOT NULL,
    "hintedAt" INTEGER,
    "result" TEXT,
    "slot" TEXT,
    "order" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "startedAt" TIMESTAMP(3) NOT NULL,
    "deadline" TIMESTAMP(3),
    "endedAt" TIMESTAMP(3),

    CONSTRAINT "Game_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Hideout" (
    "id" TEXT NOT NULL,
    "scope" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "version" INTEGER NOT NULL,

    CONSTRAINT "Hideout_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Duel" (
    "id" TEXT NOT NULL,
    "scope" TEXT NOT NULL,
    "challengerId" TEXT,
    "opponentId" TEXT,
    "status" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "deadline" TIMESTAMP(3),

    CONSTRAINT "Duel_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Standing" (
    "scope" TEXT NOT NULL,
    "leaderboard" TEXT NOT NULL,
    "period" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "games" INTEGER NOT NULL,
    "provisional" BOOLEAN NOT NULL,
    "scoreKey" DOUBLE PRECISION NOT NULL,
    "actualKey" DOUBLE PRECISION NOT NULL,
    "tieKey" INTEGER NOT NULL,
    "tally" TEXT NOT NULL,

    CONSTRAINT "Standing_pkey" PRIMARY KEY ("scope","userId","leaderboard","period")
);

-- CreateTable
CREATE TABLE "Receipt" (
    "id" TEXT NOT NULL,
    "receivedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Receipt_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SlackInstallation" (
    "id" TEXT NOT NULL,
    "sealed" TEXT NOT NULL,
    "installedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "SlackInstallation_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Player_realm_userId_idx" ON "Player"("realm", "userId");

-- CreateIndex
CREATE UNIQUE INDEX "Game_slot_key" ON "Game"("slot");

-- CreateIndex
CREATE INDEX "Game_scope_userId_endedAt_id_idx" ON "Game"("scope", "userId", "endedAt", "id");

-- CreateIndex
CREATE INDEX "Game_scope_userId_mode_endedAt_id_idx" ON "Game"("scope", "userId", "mode", "endedAt", "id");

-- CreateIndex
CREATE INDEX "Game_scope_deadline_idx" ON "Game"("scope", "deadline");

-- CreateIndex
CREATE INDEX "Game_deadline_idx" ON "Game"("deadline");

-- CreateIndex
CREATE INDEX "Hideout_scope_userId_status_id_idx" ON "Hideout"("scope", "userId", "status", "id");

-- CreateIndex
CREATE INDEX "Duel_scope_challengerId_status_idx" ON "Duel"("scope", "challengerId", "status");

-- CreateIndex
CREATE INDEX "Duel_scope_opponentId_status_idx" ON "Duel"("scope", "opponentId", "status");

-- CreateIndex
CREATE INDEX "Duel_scope_deadline_idx" ON "Duel"("scope", "deadline");

-- CreateIndex
CREATE INDEX "Duel_deadline_idx" ON "Duel"("deadline");

-- CreateIndex
CREATE INDEX "Standing_scope_leaderboard_period_provisional_scoreKey_tieK_idx" ON "Standing"("scope", "leaderboard", "period", "provisional", "scoreKey", "tieKey");

-- CreateIndex
CREATE INDEX "Receipt_receivedAt_idx" ON "Receipt"("receivedAt");

-- AddForeignKey
ALTER TABLE "Game" ADD CONSTRAINT "Game_scope_userId_fkey" FOREIGN KEY ("scope", "userId") REFERENCES "Player"("scope", "userId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Hideout" ADD CONSTRAINT "Hideout_scope_userId_fkey" FOREIGN KEY ("scope", "userId") REFERENCES "Player"("scope", "userId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Standing" ADD CONSTRAINT "Standing_scope_userId_fkey" FOREIGN KEY ("scope", "userId") REFERENCES "Player"("scope", "userId") ON DELETE CASCADE ON UPDATE CASCADE;
