-- AlterTable
ALTER TABLE "Firm" ADD COLUMN     "defaults" JSONB NOT NULL DEFAULT '{}';

-- AlterTable
ALTER TABLE "Rebalance" ADD COLUMN     "alphaBound" DOUBLE PRECISION,
ADD COLUMN     "alphaShadow" DOUBLE PRECISION,
ADD COLUMN     "costUnnetted" DOUBLE PRECISION;

-- AlterTable
ALTER TABLE "Participant" ADD COLUMN     "cutBack" BOOLEAN;

-- AlterTable
ALTER TABLE "Round" ADD COLUMN     "anchorless" BOOLEAN NOT NULL DEFAULT false;
