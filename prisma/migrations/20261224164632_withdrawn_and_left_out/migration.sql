-- AlterTable
ALTER TABLE "Participant" ADD COLUMN     "alsoWithdrawn" BOOLEAN NOT NULL DEFAULT false;
