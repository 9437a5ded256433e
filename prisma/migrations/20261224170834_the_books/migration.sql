-- AlterTable
ALTER TABLE "Manager" ADD COLUMN     "account" TEXT;

-- AlterTable
ALTER TABLE "Rebalance" ADD COLUMN     "bookedAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Execution" ADD COLUMN     "commission" DECIMAL(65,30),
ADD COLUMN     "fees" DECIMAL(65,30);

-- CreateTable
CREATE TABLE "Booking" (
    "rebalanceId" UUID NOT NULL,
    "version" INTEGER NOT NULL,
    "bookedAt" TIMESTAMPTZ(3) NOT NULL,
    "reason" TEXT,
    "terms" TEXT NOT NULL,
    "salt" TEXT NOT NULL,

    CONSTRAINT "Booking_pkey" PRIMARY KEY ("rebalanceId","version")
);

-- CreateTable
CREATE TABLE "BookingPart" (
    "rebalanceId" UUID NOT NULL,
    "version" INTEGER NOT NULL,
    "managerId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "account" TEXT,
    "lines" BYTEA NOT NULL,

    CONSTRAINT "BookingPart_pkey" PRIMARY KEY ("rebalanceId","version","managerId")
);

-- CreateTable
CREATE TABLE "ClosingBook" (
    "firmId" UUID NOT NULL,
    "date" TEXT NOT NULL,
    "holder" UUID NOT NULL,
    "json" TEXT NOT NULL,

    CONSTRAINT "ClosingBook_pkey" PRIMARY KEY ("firmId","date","holder")
);

-- CreateTable
CREATE TABLE "StartingPositions" (
    "managerId" UUID NOT NULL,
    "date" TEXT NOT NULL,
    "json" TEXT NOT NULL,

    CONSTRAINT "StartingPositions_pkey" PRIMARY KEY ("managerId","date")
);

-- CreateTable
CREATE TABLE "CorporateAction" (
    "id" UUID NOT NULL,
    "firmId" UUID NOT NULL,
    "date" TEXT NOT NULL,
    "symbol" TEXT NOT NULL,
    "splitTo" INTEGER,
    "splitFrom" INTEGER,
    "newSymbol" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "CorporateAction_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "CorporateAction_firmId_date_idx" ON "CorporateAction"("firmId", "date");

-- AddForeignKey
ALTER TABLE "Booking" ADD CONSTRAINT "Booking_rebalanceId_fkey" FOREIGN KEY ("rebalanceId") REFERENCES "Release"("rebalanceId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BookingPart" ADD CONSTRAINT "BookingPart_rebalanceId_version_fkey" FOREIGN KEY ("rebalanceId", "version") REFERENCES "Booking"("rebalanceId", "version") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ClosingBook" ADD CONSTRAINT "ClosingBook_firmId_fkey" FOREIGN KEY ("firmId") REFERENCES "Firm"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StartingPositions" ADD CONSTRAINT "StartingPositions_managerId_fkey" FOREIGN KEY ("managerId") REFERENCES "Manager"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CorporateAction" ADD CONSTRAINT "CorporateAction_firmId_fkey" FOREIGN KEY ("firmId") REFERENCES "Firm"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- What is booked is final. A correction is a new version.
CREATE TRIGGER "Booking_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "Booking"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_record_change();

CREATE TRIGGER "BookingPart_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "BookingPart"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_record_change();
