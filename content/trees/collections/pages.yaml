tree:
  - entry: home
  - entry: blog
  - entry: about
    children:
      - entry: colophon
  - entry: contact
