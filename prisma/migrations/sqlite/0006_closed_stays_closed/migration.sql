-- AlterTable
ALTER TABLE "EntryState" ADD COLUMN "bodyHash" TEXT;
ALTER TABLE "EntryState" ADD COLUMN "contentHash" TEXT;
ALTER TABLE "EntryState" ADD COLUMN "draftMedia" TEXT;
ALTER TABLE "EntryState" ADD COLUMN "guardedMedia" TEXT;
ALTER TABLE "EntryState" ADD COLUMN "missingSince" DATETIME;
ALTER TABLE "EntryState" ADD COLUMN "restrictions" TEXT;
ALTER TABLE "EntryState" ADD COLUMN "title" TEXT;
ALTER TABLE "EntryState" ADD COLUMN "unpublishedOver" TEXT;

-- AlterTable
ALTER TABLE "Staff" ADD COLUMN "recoveryCodes" TEXT;

-- AlterTable
ALTER TABLE "Subscriber" ADD COLUMN "suppressedAt" DATETIME;
ALTER TABLE "Subscriber" ADD COLUMN "suppressedFor" TEXT;

-- AlterTable
ALTER TABLE "Mailing" ADD COLUMN "pausedFor" TEXT;

-- CreateTable
CREATE TABLE "SiteState" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "layout" TEXT NOT NULL,
    "keptFiles" TEXT NOT NULL
);

-- RedefineTables
PRAGMA defer_foreign_keys=ON;
PRAGMA foreign_keys=OFF;
CREATE TABLE "new_EntryWorkflow" (
    "entryId" TEXT NOT NULL PRIMARY KEY,
    "ownerId" TEXT,
    "review" TEXT,
    "submitterId" TEXT,
    "importedAt" DATETIME,
    "previewEpoch" INTEGER NOT NULL DEFAULT 0
);
INSERT INTO "new_EntryWorkflow" ("entryId", "importedAt", "ownerId", "review", "submitterId") SELECT "entryId", "importedAt", "ownerId", "review", "submitterId" FROM "EntryWorkflow";
DROP TABLE "EntryWorkflow";
ALTER TABLE "new_EntryWorkflow" RENAME TO "EntryWorkflow";
PRAGMA foreign_keys=ON;
PRAGMA defer_foreign_keys=OFF;
