-- AlterTable
ALTER TABLE "Participant" ADD COLUMN     "bookDigest" TEXT;
