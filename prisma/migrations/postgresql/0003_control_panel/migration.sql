-- AlterTable
ALTER TABLE "Staff" ADD COLUMN     "totpSecret" TEXT,
ADD COLUMN     "totpStep" INTEGER NOT NULL DEFAULT 0;

-- CreateTable
CREATE TABLE "Revision" (
    "entryId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "action" TEXT NOT NULL,
    "author" TEXT,
    "message" TEXT NOT NULL,
    "file" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Revision_pkey" PRIMARY KEY ("entryId","number")
);

-- CreateTable
CREATE TABLE "WorkingCopy" (
    "entryId" TEXT NOT NULL,
    "base" TEXT NOT NULL,
    "values" TEXT NOT NULL,
    "version" TEXT NOT NULL,
    "author" TEXT,
    "applyAt" TIMESTAMP(3),
    "message" TEXT NOT NULL DEFAULT '',
    "updatedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "WorkingCopy_pkey" PRIMARY KEY ("entryId")
);

-- CreateTable
CREATE TABLE "EntryWorkflow" (
    "entryId" TEXT NOT NULL,
    "ownerId" TEXT,
    "review" TEXT,
    "submitterId" TEXT,
    "importedAt" TIMESTAMP(3),

    CONSTRAINT "EntryWorkflow_pkey" PRIMARY KEY ("entryId")
);

-- CreateTable
CREATE TABLE "ReviewNote" (
    "id" TEXT NOT NULL,
    "entryId" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "author" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ReviewNote_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AuditEvent" (
    "id" TEXT NOT NULL,
    "actor" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "address" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "AuditEvent_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "ReviewNote_entryId_idx" ON "ReviewNote"("entryId");

-- CreateIndex
CREATE INDEX "AuditEvent_createdAt_idx" ON "AuditEvent"("createdAt");
