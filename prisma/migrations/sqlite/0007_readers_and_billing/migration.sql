-- AlterTable
ALTER TABLE "Comment" ADD COLUMN "staffId" TEXT;

-- AlterTable
ALTER TABLE "Subscriber" ADD COLUMN "erasedAt" DATETIME;
ALTER TABLE "Subscriber" ADD COLUMN "joinedFrom" TEXT;

-- AlterTable
ALTER TABLE "Delivery" ADD COLUMN "feedback" TEXT;

-- CreateTable
CREATE TABLE "Membership" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "memberId" TEXT NOT NULL,
    "tier" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "amount" INTEGER NOT NULL DEFAULT 0,
    "currency" TEXT,
    "interval" TEXT,
    "intervalCount" INTEGER NOT NULL DEFAULT 1,
    "monthlyRevenue" INTEGER NOT NULL DEFAULT 0,
    "startedAt" DATETIME NOT NULL,
    "renewsAt" DATETIME,
    "accessUntil" DATETIME NOT NULL,
    CONSTRAINT "Membership_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "BillingCustomer" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "memberId" TEXT NOT NULL,
    "checkoutId" TEXT,
    "importedTier" TEXT,
    "version" INTEGER NOT NULL DEFAULT 0,
    "syncAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "BillingCustomer_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "RevenueChange" (
    "day" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "amount" REAL NOT NULL,

    PRIMARY KEY ("day", "currency")
);

-- CreateTable
CREATE TABLE "EditorPresence" (
    "entryId" TEXT NOT NULL,
    "staffId" TEXT NOT NULL,
    "seenAt" DATETIME NOT NULL,

    PRIMARY KEY ("entryId", "staffId")
);

-- CreateTable
CREATE TABLE "ReaderNote" (
    "email" TEXT NOT NULL PRIMARY KEY,
    "text" TEXT NOT NULL DEFAULT '',
    "labels" TEXT NOT NULL DEFAULT '[]'
);

-- CreateTable
CREATE TABLE "StaleReader" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "email" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "ReaderListing" (
    "label" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "segment" TEXT NOT NULL,
    "recheckAt" DATETIME,

    PRIMARY KEY ("label", "key")
);

-- CreateTable
CREATE TABLE "ReaderCount" (
    "label" TEXT NOT NULL,
    "segment" TEXT NOT NULL,
    "total" INTEGER NOT NULL,

    PRIMARY KEY ("label", "segment")
);

-- CreateTable
CREATE TABLE "ReaderWord" (
    "word" BLOB NOT NULL,
    "key" TEXT NOT NULL,

    PRIMARY KEY ("key", "word")
);

-- CreateTable
CREATE TABLE "MailLink" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "entryId" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "clicks" INTEGER NOT NULL DEFAULT 0
);

-- CreateTable
CREATE TABLE "PageCount" (
    "period" TEXT NOT NULL,
    "entryId" TEXT NOT NULL,
    "referrer" TEXT NOT NULL,
    "views" INTEGER NOT NULL DEFAULT 0,
    "joins" INTEGER NOT NULL DEFAULT 0,

    PRIMARY KEY ("period", "entryId", "referrer")
);

-- CreateTable
CREATE TABLE "DailyTotal" (
    "day" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "value" REAL NOT NULL,

    PRIMARY KEY ("day", "name")
);

-- RedefineTables
PRAGMA defer_foreign_keys=ON;
PRAGMA foreign_keys=OFF;
CREATE TABLE "new_Member" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "email" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "passwordHash" TEXT,
    "passwordIsUnproven" BOOLEAN NOT NULL DEFAULT false,
    "verifiedAt" DATETIME,
    "suspendedAt" DATETIME,
    "roles" TEXT NOT NULL DEFAULT '[]',
    "fields" TEXT NOT NULL DEFAULT '{}',
    "tiers" TEXT NOT NULL DEFAULT '{}',
    "paidUntil" DATETIME,
    "joinedFrom" TEXT,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
);
INSERT INTO "new_Member" ("createdAt", "email", "fields", "id", "name", "passwordHash", "passwordIsUnproven", "roles", "suspendedAt", "verifiedAt") SELECT "createdAt", "email", "fields", "id", "name", "passwordHash", "passwordIsUnproven", "roles", "suspendedAt", "verifiedAt" FROM "Member";
DROP TABLE "Member";
ALTER TABLE "new_Member" RENAME TO "Member";
CREATE UNIQUE INDEX "Member_email_key" ON "Member"("email");
CREATE INDEX "Member_paidUntil_idx" ON "Member"("paidUntil");
CREATE TABLE "new_Mailing" (
    "entryId" TEXT NOT NULL PRIMARY KEY,
    "title" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "pausedFor" TEXT,
    "startedBy" TEXT,
    "audience" TEXT NOT NULL DEFAULT 'all',
    "pacedUntil" REAL NOT NULL DEFAULT 0,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
);
INSERT INTO "new_Mailing" ("createdAt", "entryId", "pacedUntil", "pausedFor", "startedBy", "status", "title") SELECT "createdAt", "entryId", "pacedUntil", "pausedFor", "startedBy", "status", "title" FROM "Mailing";
DROP TABLE "Mailing";
ALTER TABLE "new_Mailing" RENAME TO "Mailing";
CREATE INDEX "Mailing_status_idx" ON "Mailing"("status");
PRAGMA foreign_keys=ON;
PRAGMA defer_foreign_keys=OFF;

-- CreateIndex
CREATE INDEX "Membership_memberId_idx" ON "Membership"("memberId");

-- CreateIndex
CREATE UNIQUE INDEX "BillingCustomer_memberId_key" ON "BillingCustomer"("memberId");

-- CreateIndex
CREATE INDEX "BillingCustomer_syncAt_idx" ON "BillingCustomer"("syncAt");

-- CreateIndex
CREATE INDEX "ReaderListing_label_segment_key_idx" ON "ReaderListing"("label", "segment", "key");

-- CreateIndex
CREATE INDEX "ReaderListing_email_idx" ON "ReaderListing"("email");

-- CreateIndex
CREATE INDEX "ReaderListing_recheckAt_idx" ON "ReaderListing"("recheckAt");

-- CreateIndex
CREATE INDEX "ReaderWord_word_key_idx" ON "ReaderWord"("word", "key");

-- CreateIndex
CREATE INDEX "MailLink_entryId_idx" ON "MailLink"("entryId");

-- CreateIndex
CREATE INDEX "Delivery_entryId_feedback_idx" ON "Delivery"("entryId", "feedback");
