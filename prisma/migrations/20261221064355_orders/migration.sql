-- AlterTable
ALTER TABLE "Rebalance" ADD COLUMN     "costRealised" DOUBLE PRECISION,
ADD COLUMN     "costReleased" DOUBLE PRECISION,
ADD COLUMN     "filled" DOUBLE PRECISION,
ADD COLUMN     "releasedAt" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "Release" (
    "rebalanceId" UUID NOT NULL,
    "notes" TEXT NOT NULL,
    "costAlone" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "Release_pkey" PRIMARY KEY ("rebalanceId")
);

-- CreateTable
CREATE TABLE "Order" (
    "rebalanceId" UUID NOT NULL,
    "id" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "symbol" TEXT NOT NULL,
    "side" TEXT NOT NULL,
    "quantity" BIGINT NOT NULL,
    "filled" BIGINT NOT NULL DEFAULT 0,
    "notional" DECIMAL(65,30) NOT NULL DEFAULT 0,

    CONSTRAINT "Order_pkey" PRIMARY KEY ("rebalanceId","id")
);

-- CreateTable
CREATE TABLE "Statement" (
    "rebalanceId" UUID NOT NULL,
    "managerId" UUID NOT NULL,
    "assets" BYTEA NOT NULL,
    "shares" BYTEA NOT NULL,
    "costAlone" DOUBLE PRECISION NOT NULL,
    "costTogether" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "Statement_pkey" PRIMARY KEY ("rebalanceId","managerId")
);

-- CreateTable
CREATE TABLE "Execution" (
    "rebalanceId" UUID NOT NULL,
    "executionId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "refersTo" TEXT,
    "orderId" TEXT NOT NULL,
    "quantity" BIGINT NOT NULL,
    "price" DECIMAL(65,30) NOT NULL,
    "reportedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Execution_pkey" PRIMARY KEY ("rebalanceId","executionId")
);

-- CreateIndex
CREATE INDEX "Execution_rebalanceId_orderId_idx" ON "Execution"("rebalanceId", "orderId");

-- CreateIndex
CREATE UNIQUE INDEX "Execution_rebalanceId_number_key" ON "Execution"("rebalanceId", "number");

-- AddForeignKey
ALTER TABLE "Release" ADD CONSTRAINT "Release_rebalanceId_fkey" FOREIGN KEY ("rebalanceId") REFERENCES "Rebalance"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Order" ADD CONSTRAINT "Order_rebalanceId_fkey" FOREIGN KEY ("rebalanceId") REFERENCES "Release"("rebalanceId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Statement" ADD CONSTRAINT "Statement_rebalanceId_fkey" FOREIGN KEY ("rebalanceId") REFERENCES "Release"("rebalanceId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Execution" ADD CONSTRAINT "Execution_rebalanceId_orderId_fkey" FOREIGN KEY ("rebalanceId", "orderId") REFERENCES "Order"("rebalanceId", "id") ON DELETE RESTRICT ON UPDATE CASCADE;
