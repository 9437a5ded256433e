-- CreateEnum
CREATE TYPE "SealedStep" AS ENUM ('keys', 'shares', 'masked', 'unmasking', 'closed');

-- CreateEnum
CREATE TYPE "SumKind" AS ENUM ('lists', 'lots');

-- CreateTable
CREATE TABLE "SealedSum" (
    "rebalanceId" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "kind" "SumKind" NOT NULL DEFAULT 'lists',
    "step" "SealedStep" NOT NULL DEFAULT 'keys',
    "openedAt" TIMESTAMPTZ(3) NOT NULL,
    "stepDeadline" TIMESTAMPTZ(3) NOT NULL,
    "deadline" TIMESTAMPTZ(3) NOT NULL,
    "expected" INTEGER[],
    "keys" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
    "shares" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
    "masked" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
    "unmasking" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
    "final" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
    "counted" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
    "totals" BYTEA,
    "failure" TEXT,
    "settledRound" INTEGER,
    "ending" TEXT,

    CONSTRAINT "SealedSum_pkey" PRIMARY KEY ("rebalanceId","number")
);

-- CreateTable
CREATE TABLE "SealedMessage" (
    "rebalanceId" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "step" "SealedStep" NOT NULL,
    "seat" INTEGER NOT NULL,
    "payload" BYTEA NOT NULL,
    "digest" BYTEA NOT NULL,

    CONSTRAINT "SealedMessage_pkey" PRIMARY KEY ("rebalanceId","number","step","seat")
);

-- CreateIndex
CREATE UNIQUE INDEX "SealedMessage_rebalanceId_digest_key" ON "SealedMessage"("rebalanceId", "digest");

-- AddForeignKey
ALTER TABLE "SealedSum" ADD CONSTRAINT "SealedSum_rebalanceId_fkey" FOREIGN KEY ("rebalanceId") REFERENCES "Rebalance"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SealedMessage" ADD CONSTRAINT "SealedMessage_rebalanceId_number_fkey" FOREIGN KEY ("rebalanceId", "number") REFERENCES "SealedSum"("rebalanceId", "number") ON DELETE RESTRICT ON UPDATE CASCADE;
