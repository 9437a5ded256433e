-- AlterTable
ALTER TABLE "Schedule" ADD COLUMN     "bookMinutesAfterClose" INTEGER;

-- AlterTable
ALTER TABLE "ScheduleRun" ADD COLUMN     "bookingTriedAt" TIMESTAMPTZ(3);
