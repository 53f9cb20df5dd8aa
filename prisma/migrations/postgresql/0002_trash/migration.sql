-- CreateTable
CREATE TABLE "TrashedEntry" (
    "id" TEXT NOT NULL,
    "file" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "bytes" BYTEA NOT NULL,
    "deletedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "TrashedEntry_pkey" PRIMARY KEY ("id")
);
