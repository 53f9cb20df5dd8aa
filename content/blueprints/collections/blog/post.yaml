title: Post
fields:
  - handle: title
    field: { type: text, required: true }
  - handle: subtitle
    field: { type: text }
  - handle: summary
    field: { type: textarea, character_limit: 200 }
  - handle: hero_image
    field: { type: assets, container: images, max_files: 1 }
  - handle: content
    field: { type: markdown, automatic_line_breaks: false }
  - handle: gallery
    field: { type: assets, container: images }
