-- AlterTable
ALTER TABLE "Rebalance" ADD COLUMN "listsDeletedAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Submission" ADD COLUMN "deleted" BOOLEAN NOT NULL DEFAULT false;
