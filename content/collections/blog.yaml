title: Blog
route: /blog/{slug}
mount: blog
date: true
date_behavior:
  past: public
  future: private
taxonomies:
  - categories
  - tags
inject:
  author: The Looseleaf project
