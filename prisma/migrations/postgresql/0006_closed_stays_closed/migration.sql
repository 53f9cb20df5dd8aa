-- AlterTable
ALTER TABLE "EntryState" ADD COLUMN     "contentHash" TEXT,
ADD COLUMN     "inherited" TEXT,
ADD COLUMN     "title" TEXT;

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
CREATE TABLE "KeptFile" (
    "role" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "text" TEXT NOT NULL,

    CONSTRAINT "KeptFile_pkey" PRIMARY KEY ("role")
);
