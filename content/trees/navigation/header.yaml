tree:
  - entry: blog
  - title: Topics
    url: /blog/tags
  - entry: about
  - entry: contact
