-- CreateSchema
CREATE SCHEMA IF NOT EXISTS "public";

-- CreateEnum
CREATE TYPE "Role" AS ENUM ('operator', 'admin', 'desk', 'manager', 'auditor');

-- CreateEnum
CREATE TYPE "RebalanceStatus" AS ENUM ('open', 'completed', 'needs_review', 'cancelled', 'failed');

-- CreateTable
CREATE TABLE "Firm" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "active" BOOLEAN NOT NULL DEFAULT true,
    "costWeight" DOUBLE PRECISION NOT NULL DEFAULT 0.15,
    "borrowWeight" DOUBLE PRECISION NOT NULL DEFAULT 1,
    "limits" JSONB NOT NULL DEFAULT '{}',
    "restricted" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "auditSequence" INTEGER NOT NULL DEFAULT 0,
    "auditHash" TEXT,

    CONSTRAINT "Firm_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Manager" (
    "id" UUID NOT NULL,
    "firmId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "nav" DOUBLE PRECISION NOT NULL,
    "active" BOOLEAN NOT NULL DEFAULT true,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Manager_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ApiKey" (
    "id" UUID NOT NULL,
    "firmId" UUID,
    "managerId" UUID,
    "name" TEXT NOT NULL,
    "role" "Role" NOT NULL,
    "hash" TEXT NOT NULL,
    "hint" TEXT NOT NULL,
    "heldSince" TIMESTAMPTZ(3) NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "revokedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ApiKey_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MarketData" (
    "firmId" UUID NOT NULL,
    "tradeDate" TEXT NOT NULL,
    "assets" TEXT,
    "assetCount" INTEGER NOT NULL DEFAULT 0,
    "navs" TEXT,
    "positions" TEXT,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "MarketData_pkey" PRIMARY KEY ("firmId","tradeDate")
);

-- CreateTable
CREATE TABLE "Rebalance" (
    "id" UUID NOT NULL,
    "firmId" UUID NOT NULL,
    "tradeDate" TEXT NOT NULL,
    "status" "RebalanceStatus" NOT NULL DEFAULT 'open',
    "round" INTEGER NOT NULL DEFAULT 0,
    "deadline" TIMESTAMPTZ(3) NOT NULL,
    "settings" JSONB NOT NULL,
    "nav" DOUBLE PRECISION NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "endedAt" TIMESTAMPTZ(3),
    "settledRound" INTEGER,
    "settleReason" TEXT,
    "costAlone" DOUBLE PRECISION,
    "costOpening" DOUBLE PRECISION,
    "costFinal" DOUBLE PRECISION,
    "costShadow" DOUBLE PRECISION,
    "note" TEXT,

    CONSTRAINT "Rebalance_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RebalanceInputs" (
    "rebalanceId" UUID NOT NULL,
    "json" TEXT NOT NULL,

    CONSTRAINT "RebalanceInputs_pkey" PRIMARY KEY ("rebalanceId")
);

-- CreateTable
CREATE TABLE "Participant" (
    "rebalanceId" UUID NOT NULL,
    "managerId" UUID NOT NULL,
    "openedAt" TIMESTAMPTZ(3),
    "lastRound" INTEGER,
    "final" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Participant_pkey" PRIMARY KEY ("rebalanceId","managerId")
);

-- CreateTable
CREATE TABLE "Round" (
    "rebalanceId" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "openedAt" TIMESTAMPTZ(3) NOT NULL,
    "deadline" TIMESTAMPTZ(3) NOT NULL,
    "closedAt" TIMESTAMPTZ(3),
    "rho" TEXT,
    "premium" BYTEA,
    "net" BYTEA,
    "target" BYTEA,
    "dual" BYTEA,
    "summary" TEXT,

    CONSTRAINT "Round_pkey" PRIMARY KEY ("rebalanceId","number")
);

-- CreateTable
CREATE TABLE "Submission" (
    "rebalanceId" UUID NOT NULL,
    "managerId" UUID NOT NULL,
    "round" INTEGER NOT NULL,
    "assets" BYTEA NOT NULL,
    "weights" BYTEA NOT NULL,
    "bound" DOUBLE PRECISION NOT NULL,
    "final" BOOLEAN NOT NULL,

    CONSTRAINT "Submission_pkey" PRIMARY KEY ("rebalanceId","managerId","round")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "firmId" UUID NOT NULL,
    "sequence" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "actor" JSONB NOT NULL,
    "action" TEXT NOT NULL,
    "rebalanceId" UUID,
    "data" TEXT NOT NULL,
    "previousHash" TEXT NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("firmId","sequence")
);

-- CreateTable
CREATE TABLE "Job" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "data" JSONB NOT NULL,
    "runAt" TIMESTAMPTZ(3) NOT NULL,
    "offerAt" TIMESTAMPTZ(3) NOT NULL,
    "failedAt" TIMESTAMPTZ(3),
    "lastError" TEXT,

    CONSTRAINT "Job_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "IdempotentAnswer" (
    "id" TEXT NOT NULL,
    "requestHash" TEXT NOT NULL,
    "answer" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "IdempotentAnswer_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Manager_firmId_name_key" ON "Manager"("firmId", "name");

-- CreateIndex
CREATE UNIQUE INDEX "ApiKey_hash_key" ON "ApiKey"("hash");

-- CreateIndex
CREATE INDEX "ApiKey_firmId_id_idx" ON "ApiKey"("firmId", "id");

-- CreateIndex
CREATE INDEX "Rebalance_firmId_id_idx" ON "Rebalance"("firmId", "id");

-- CreateIndex
CREATE INDEX "Rebalance_firmId_status_id_idx" ON "Rebalance"("firmId", "status", "id");

-- CreateIndex
CREATE INDEX "Rebalance_firmId_tradeDate_idx" ON "Rebalance"("firmId", "tradeDate");

-- CreateIndex
CREATE INDEX "AuditEntry_firmId_rebalanceId_sequence_idx" ON "AuditEntry"("firmId", "rebalanceId", "sequence");

-- CreateIndex
CREATE INDEX "AuditEntry_firmId_action_sequence_idx" ON "AuditEntry"("firmId", "action", "sequence");

-- CreateIndex
CREATE INDEX "Job_offerAt_idx" ON "Job"("offerAt");

-- CreateIndex
CREATE INDEX "IdempotentAnswer_createdAt_idx" ON "IdempotentAnswer"("createdAt");

-- AddForeignKey
ALTER TABLE "Manager" ADD CONSTRAINT "Manager_firmId_fkey" FOREIGN KEY ("firmId") REFERENCES "Firm"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ApiKey" ADD CONSTRAINT "ApiKey_firmId_fkey" FOREIGN KEY ("firmId") REFERENCES "Firm"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ApiKey" ADD CONSTRAINT "ApiKey_managerId_fkey" FOREIGN KEY ("managerId") REFERENCES "Manager"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MarketData" ADD CONSTRAINT "MarketData_firmId_fkey" FOREIGN KEY ("firmId") REFERENCES "Firm"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Rebalance" ADD CONSTRAINT "Rebalance_firmId_fkey" FOREIGN KEY ("firmId") REFERENCES "Firm"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RebalanceInputs" ADD CONSTRAINT "RebalanceInputs_rebalanceId_fkey" FOREIGN KEY ("rebalanceId") REFERENCES "Rebalance"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Participant" ADD CONSTRAINT "Participant_rebalanceId_fkey" FOREIGN KEY ("rebalanceId") REFERENCES "Rebalance"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Participant" ADD CONSTRAINT "Participant_managerId_fkey" FOREIGN KEY ("managerId") REFERENCES "Manager"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Round" ADD CONSTRAINT "Round_rebalanceId_fkey" FOREIGN KEY ("rebalanceId") REFERENCES "Rebalance"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Submission" ADD CONSTRAINT "Submission_rebalanceId_managerId_fkey" FOREIGN KEY ("rebalanceId", "managerId") REFERENCES "Participant"("rebalanceId", "managerId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AuditEntry" ADD CONSTRAINT "AuditEntry_firmId_fkey" FOREIGN KEY ("firmId") REFERENCES "Firm"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- The audit log is append-only.
CREATE FUNCTION refuse_audit_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'the audit log is append-only: % is refused', TG_OP;
END;
$$;

CREATE TRIGGER "AuditEntry_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "AuditEntry"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_audit_change();
