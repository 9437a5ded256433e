-- CreateEnum
CREATE TYPE "RestrictionEnding" AS ENUM ('lifted', 'replaced');

-- AlterTable
ALTER TABLE "Firm" ADD COLUMN     "impactCoefficient" DOUBLE PRECISION NOT NULL DEFAULT 1;

-- CreateTable
CREATE TABLE "Restriction" (
    "id" UUID NOT NULL,
    "firmId" UUID NOT NULL,
    "symbol" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "from" TEXT,
    "until" TEXT,
    "replaces" UUID,
    "addedAt" TIMESTAMPTZ(3) NOT NULL,
    "addedBy" TEXT NOT NULL,
    "ending" "RestrictionEnding",
    "endedAt" TIMESTAMPTZ(3),
    "endedBy" TEXT,

    CONSTRAINT "Restriction_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ImpactAdoption" (
    "id" UUID NOT NULL,
    "firmId" UUID NOT NULL,
    "coefficient" DOUBLE PRECISION NOT NULL,
    "low" DOUBLE PRECISION NOT NULL,
    "high" DOUBLE PRECISION NOT NULL,
    "from" TEXT NOT NULL,
    "to" TEXT NOT NULL,
    "adoptedAt" TIMESTAMPTZ(3) NOT NULL,
    "adoptedBy" TEXT NOT NULL,
    "undoneAt" TIMESTAMPTZ(3),
    "undoneBy" TEXT,

    CONSTRAINT "ImpactAdoption_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Restriction_firmId_ending_until_idx" ON "Restriction"("firmId", "ending", "until");

-- CreateIndex
CREATE INDEX "ImpactAdoption_firmId_id_idx" ON "ImpactAdoption"("firmId", "id");

-- AddForeignKey
ALTER TABLE "Restriction" ADD CONSTRAINT "Restriction_firmId_fkey" FOREIGN KEY ("firmId") REFERENCES "Firm"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ImpactAdoption" ADD CONSTRAINT "ImpactAdoption_firmId_fkey" FOREIGN KEY ("firmId") REFERENCES "Firm"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
