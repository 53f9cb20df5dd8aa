-- CreateTable
CREATE TABLE "OverlayFile" (
    "path" TEXT NOT NULL,
    "bytes" BYTEA,
    "hash" TEXT NOT NULL,
    "ancestors" TEXT NOT NULL,
    "theirHash" TEXT,
    "theirBytes" BYTEA,
    "updatedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "OverlayFile_pkey" PRIMARY KEY ("path")
);
