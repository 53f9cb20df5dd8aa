tree:
  - entry: about
  - entry: colophon
