-- CreateTable
CREATE TABLE "SavedMapping" (
    "id" UUID NOT NULL,
    "firmId" UUID NOT NULL,
    "managerId" UUID,
    "kind" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "mapping" TEXT NOT NULL,
    "savedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "SavedMapping_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "SavedMapping_firmId_managerId_kind_idx" ON "SavedMapping"("firmId", "managerId", "kind");

-- AddForeignKey
ALTER TABLE "SavedMapping" ADD CONSTRAINT "SavedMapping_firmId_fkey" FOREIGN KEY ("firmId") REFERENCES "Firm"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SavedMapping" ADD CONSTRAINT "SavedMapping_managerId_fkey" FOREIGN KEY ("managerId") REFERENCES "Manager"("id") ON DELETE SET NULL ON UPDATE CASCADE;
