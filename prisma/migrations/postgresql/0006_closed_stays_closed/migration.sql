-- AlterTable
ALTER TABLE "EntryState" ADD COLUMN     "bodyHash" TEXT,
ADD COLUMN     "contentHash" TEXT,
ADD COLUMN     "draftMedia" TEXT,
ADD COLUMN     "guardedMedia" TEXT,
ADD COLUMN     "missingSince" TIMESTAMP(3),
ADD COLUMN     "restrictions" TEXT,
ADD COLUMN     "title" TEXT,
ADD COLUMN     "unpublishedOver" TEXT;

-- AlterTable
ALTER TABLE "Staff" ADD COLUMN     "recoveryCodes" TEXT;

-- AlterTable
ALTER TABLE "EntryWorkflow" ADD COLUMN     "previewEpoch" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "Subscriber" ADD COLUMN     "suppressedAt" TIMESTAMP(3),
ADD COLUMN     "suppressedFor" TEXT;

-- AlterTable
ALTER TABLE "Mailing" ADD COLUMN     "pausedFor" TEXT;

-- CreateTable
CREATE TABLE "SiteState" (
    "id" INTEGER NOT NULL,
    "layout" TEXT NOT NULL,
    "keptFiles" TEXT NOT NULL,

    CONSTRAINT "SiteState_pkey" PRIMARY KEY ("id")
);
