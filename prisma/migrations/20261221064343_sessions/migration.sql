-- CreateTable
CREATE TABLE "Session" (
    "hash" TEXT NOT NULL,
    "keyHash" TEXT NOT NULL,
    "isLink" BOOLEAN NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("hash")
);

-- CreateIndex
CREATE INDEX "Session_expiresAt_idx" ON "Session"("expiresAt");
