-- AlterTable
ALTER TABLE "Firm" ADD COLUMN     "heldAt" TIMESTAMPTZ(3),
ADD COLUMN     "restoredAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Rebalance" ADD COLUMN     "restored" BOOLEAN NOT NULL DEFAULT false;
