-- CreateEnum
CREATE TYPE "LikelySlip" AS ENUM ('objective_too_large', 'objective_too_small', 'targets_as_trades');

-- AlterTable
ALTER TABLE "Participant" ADD COLUMN     "heldFrom" INTEGER,
ADD COLUMN     "likelySlip" "LikelySlip",
ADD COLUMN     "lodged" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Submission" ADD COLUMN     "least" BYTEA,
ADD COLUMN     "maxMove" DOUBLE PRECISION,
ADD COLUMN     "urgency" BYTEA;

-- CreateTable
CREATE TABLE "LodgedList" (
    "managerId" UUID NOT NULL,
    "tradeDate" TEXT NOT NULL,
    "json" TEXT NOT NULL,
    "lodgedAt" TIMESTAMPTZ(3) NOT NULL,
    "rebalanceId" UUID,
    "refused" BOOLEAN NOT NULL DEFAULT false,
    "warnings" TEXT[] DEFAULT ARRAY[]::TEXT[],

    CONSTRAINT "LodgedList_pkey" PRIMARY KEY ("managerId","tradeDate")
);

-- AddForeignKey
ALTER TABLE "LodgedList" ADD CONSTRAINT "LodgedList_managerId_fkey" FOREIGN KEY ("managerId") REFERENCES "Manager"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
