fields:
  - handle: content
    field: { type: markdown }
  - handle: sections
    field:
      type: replicator
      sets:
        products:
          fields:
            - handle: category
              field: { type: dictionary, dictionary: product_categories, max_items: 1, required: true }
