-- AlterTable
ALTER TABLE "Member" ADD COLUMN     "joinedFrom" TEXT,
ADD COLUMN     "paidUntil" TIMESTAMP(3),
ADD COLUMN     "tiers" TEXT NOT NULL DEFAULT '{}';

-- AlterTable
ALTER TABLE "Comment" ADD COLUMN     "staffId" TEXT;

-- AlterTable
ALTER TABLE "Subscriber" ADD COLUMN     "erasedAt" TIMESTAMP(3),
ADD COLUMN     "joinedFrom" TEXT;

-- AlterTable
ALTER TABLE "Mailing" ADD COLUMN     "audience" TEXT NOT NULL DEFAULT 'all';

-- AlterTable
ALTER TABLE "Delivery" ADD COLUMN     "feedback" TEXT;

-- CreateTable
CREATE TABLE "Membership" (
    "id" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,
    "tier" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "amount" INTEGER NOT NULL DEFAULT 0,
    "currency" TEXT,
    "interval" TEXT,
    "intervalCount" INTEGER NOT NULL DEFAULT 1,
    "monthlyRevenue" INTEGER NOT NULL DEFAULT 0,
    "startedAt" TIMESTAMP(3) NOT NULL,
    "renewsAt" TIMESTAMP(3),
    "accessUntil" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Membership_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "BillingCustomer" (
    "id" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,
    "checkoutId" TEXT,
    "importedTier" TEXT,
    "version" INTEGER NOT NULL DEFAULT 0,
    "syncAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "BillingCustomer_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RevenueChange" (
    "day" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "amount" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "RevenueChange_pkey" PRIMARY KEY ("day","currency")
);

-- CreateTable
CREATE TABLE "EditorPresence" (
    "entryId" TEXT NOT NULL,
    "staffId" TEXT NOT NULL,
    "seenAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "EditorPresence_pkey" PRIMARY KEY ("entryId","staffId")
);

-- CreateTable
CREATE TABLE "ReaderNote" (
    "email" TEXT NOT NULL,
    "text" TEXT NOT NULL DEFAULT '',
    "labels" TEXT NOT NULL DEFAULT '[]',

    CONSTRAINT "ReaderNote_pkey" PRIMARY KEY ("email")
);

-- CreateTable
CREATE TABLE "StaleReader" (
    "id" SERIAL NOT NULL,
    "email" TEXT NOT NULL,

    CONSTRAINT "StaleReader_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ReaderListing" (
    "label" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "segment" TEXT NOT NULL,
    "recheckAt" TIMESTAMP(3),

    CONSTRAINT "ReaderListing_pkey" PRIMARY KEY ("label","key")
);

-- CreateTable
CREATE TABLE "ReaderCount" (
    "label" TEXT NOT NULL,
    "segment" TEXT NOT NULL,
    "total" INTEGER NOT NULL,

    CONSTRAINT "ReaderCount_pkey" PRIMARY KEY ("label","segment")
);

-- CreateTable
CREATE TABLE "ReaderWord" (
    "word" BYTEA NOT NULL,
    "key" TEXT NOT NULL,

    CONSTRAINT "ReaderWord_pkey" PRIMARY KEY ("key","word")
);

-- CreateTable
CREATE TABLE "MailLink" (
    "id" TEXT NOT NULL,
    "entryId" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "clicks" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "MailLink_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PageCount" (
    "period" TEXT NOT NULL,
    "entryId" TEXT NOT NULL,
    "referrer" TEXT NOT NULL,
    "views" INTEGER NOT NULL DEFAULT 0,
    "joins" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "PageCount_pkey" PRIMARY KEY ("period","entryId","referrer")
);

-- CreateTable
CREATE TABLE "DailyTotal" (
    "day" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "value" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "DailyTotal_pkey" PRIMARY KEY ("day","name")
);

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
CREATE INDEX "Member_paidUntil_idx" ON "Member"("paidUntil");

-- CreateIndex
CREATE INDEX "Delivery_entryId_feedback_idx" ON "Delivery"("entryId", "feedback");

-- AddForeignKey
ALTER TABLE "Membership" ADD CONSTRAINT "Membership_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BillingCustomer" ADD CONSTRAINT "BillingCustomer_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member"("id") ON DELETE CASCADE ON UPDATE CASCADE;
