-- CreateTable
CREATE TABLE "OverlayFile" (
    "path" TEXT NOT NULL PRIMARY KEY,
    "bytes" BLOB,
    "hash" TEXT NOT NULL,
    "ancestors" TEXT NOT NULL,
    "theirHash" TEXT,
    "theirBytes" BLOB,
    "updatedAt" DATETIME NOT NULL
);
