-- CreateEnum
CREATE TYPE "OutReason" AS ENUM ('withdrawn', 'left_out', 'deactivated');

-- AlterTable
ALTER TABLE "Firm" ADD COLUMN     "controls" JSONB NOT NULL DEFAULT '{}';

-- AlterTable
ALTER TABLE "Manager" ADD COLUMN     "sizeLimits" JSONB NOT NULL DEFAULT '{}';

-- AlterTable
ALTER TABLE "Participant" ADD COLUMN     "abandoned" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
ADD COLUMN     "correctionRefused" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "dayNav" DOUBLE PRECISION,
ADD COLUMN     "name" TEXT,
ADD COLUMN     "nav" DOUBLE PRECISION,
ADD COLUMN     "out" "OutReason",
ADD COLUMN     "unexplained" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
ADD COLUMN     "wordRound" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "Submission" ADD COLUMN     "amend" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Release" ADD COLUMN     "listId" TEXT,
ADD COLUMN     "previewId" TEXT,
ADD COLUMN     "salt" TEXT;

-- AlterTable
ALTER TABLE "Schedule" ADD COLUMN     "acceptedChecks" JSONB;

-- AlterTable
ALTER TABLE "ScheduleRun" ADD COLUMN     "warnings" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- AlterTable
ALTER TABLE "SealedSum" ADD COLUMN     "amended" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
ADD COLUMN     "unexplained" INTEGER[] DEFAULT ARRAY[]::INTEGER[];

-- CreateTable
CREATE TABLE "DayNotice" (
    "firmId" UUID NOT NULL,
    "tradeDate" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "rebalanceId" UUID,
    "json" TEXT NOT NULL,

    CONSTRAINT "DayNotice_pkey" PRIMARY KEY ("firmId","tradeDate","number")
);

-- CreateIndex
CREATE INDEX "Execution_executionId_idx" ON "Execution"("executionId");

-- AddForeignKey
ALTER TABLE "DayNotice" ADD CONSTRAINT "DayNotice_firmId_fkey" FOREIGN KEY ("firmId") REFERENCES "Firm"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DayNotice" ADD CONSTRAINT "DayNotice_rebalanceId_fkey" FOREIGN KEY ("rebalanceId") REFERENCES "Rebalance"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- A participant's name and NAV are those that its rebalance froze.
UPDATE "Participant" p SET name = frozen.name, nav = frozen.nav
FROM "RebalanceInputs" i, json_to_recordset(i.json::json -> 'managers') AS frozen (id uuid, name text, nav float8)
WHERE i."rebalanceId" = p."rebalanceId" AND frozen.id = p."managerId";

ALTER TABLE "Participant" ALTER COLUMN "name" SET NOT NULL, ALTER COLUMN "nav" SET NOT NULL;

-- In what can still trade, a final list is its manager's word, and a deactivated manager is out.
UPDATE "Participant" p SET
    "wordRound" = CASE WHEN b.status = 'open' AND NOT m.active THEN b.round WHEN p.final THEN p."lastRound" ELSE 0 END,
    "out" = CASE WHEN NOT m.active AND (b.settings ->> 'sealed') IS DISTINCT FROM 'true' THEN 'deactivated'::"OutReason" END
FROM "Rebalance" b, "Manager" m
WHERE b.id = p."rebalanceId" AND m.id = p."managerId" AND (p.final OR NOT m.active)
    AND b."releasedAt" IS NULL AND b.status IN ('open', 'needs_review', 'completed');

-- What was uploaded for a date, and what its unreleased rebalances opened with, become its notices. A position of 0
-- cannot be told from one that was never given, so it says nothing.
WITH said AS (
    SELECT "firmId", "tradeDate", NULL::uuid AS "rebalanceId", "updatedAt" AS at, assets::json AS assets, positions::json AS book
    FROM "MarketData"
    UNION ALL
    SELECT b."firmId", b."tradeDate", b.id, b."createdAt", i.json::json -> 'assets', NULL
    FROM "Rebalance" b JOIN "RebalanceInputs" i ON i."rebalanceId" = b.id
    WHERE b."releasedAt" IS NULL AND b.status IN ('open', 'needs_review', 'completed')
), notices AS (
    SELECT "firmId", "tradeDate", "rebalanceId", at, book, (
        SELECT json_agg(json_build_object(
            'symbol', symbol, 'position', nullif(position, 0), 'halted', nullif(halted, false),
            'restricted', CASE WHEN "rebalanceId" IS NULL THEN nullif(restricted, false) END))
        FROM json_to_recordset(assets) AS asset (symbol text, position numeric, halted boolean, restricted boolean)
        WHERE position <> 0 OR halted OR restricted) AS lines
    FROM said
)
INSERT INTO "DayNotice" ("firmId", "tradeDate", number, "rebalanceId", json)
SELECT "firmId", "tradeDate", row_number() OVER (PARTITION BY "firmId", "tradeDate" ORDER BY at), "rebalanceId",
    json_strip_nulls(json_build_object('assets', lines, 'book', book))::text
FROM notices WHERE lines IS NOT NULL OR book IS NOT NULL;

-- What was released, and what was reported of it, is only ever added to.
CREATE FUNCTION refuse_record_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'what traded is on the record: % of % is refused', TG_OP, TG_TABLE_NAME;
END;
$$;

CREATE TRIGGER "Release_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "Release"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_record_change();

CREATE TRIGGER "Statement_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "Statement"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_record_change();

CREATE TRIGGER "Execution_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "Execution"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_record_change();

CREATE TRIGGER "Order_terms_are_final"
    BEFORE UPDATE OF "rebalanceId", id, number, symbol, side, quantity OR DELETE OR TRUNCATE ON "Order"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_record_change();
