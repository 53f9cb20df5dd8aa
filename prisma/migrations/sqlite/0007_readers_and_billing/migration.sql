-- AlterTable
ALTER TABLE "Member" ADD COLUMN "joinedFrom" TEXT;

-- AlterTable
ALTER TABLE "Comment" ADD COLUMN "staffId" TEXT;

-- AlterTable
ALTER TABLE "Subscriber" ADD COLUMN "joinedFrom" TEXT;

-- CreateTable
CREATE TABLE "ReaderNote" (
    "email" TEXT NOT NULL PRIMARY KEY,
    "text" TEXT NOT NULL DEFAULT '',
    "labels" TEXT NOT NULL DEFAULT '[]'
);

-- CreateTable
CREATE TABLE "StaleReader" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "email" TEXT,
    "memberId" TEXT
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

-- CreateIndex
CREATE INDEX "ReaderListing_label_segment_key_idx" ON "ReaderListing"("label", "segment", "key");

-- CreateIndex
CREATE INDEX "ReaderListing_email_idx" ON "ReaderListing"("email");

-- CreateIndex
CREATE INDEX "ReaderListing_recheckAt_idx" ON "ReaderListing"("recheckAt");

-- CreateIndex
CREATE INDEX "ReaderWord_word_key_idx" ON "ReaderWord"("word", "key");
