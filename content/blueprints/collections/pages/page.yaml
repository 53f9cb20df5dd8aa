title: Page
fields:
  - handle: title
    field: { type: text, required: true }
  - handle: summary
    field: { type: textarea, character_limit: 200 }
  - handle: content
    field: { type: markdown, automatic_line_breaks: false }
  - handle: sections
    field:
      type: replicator
      sets:
        text:
          fields:
            - { handle: title, field: { type: text } }
            - { handle: text, field: { type: markdown } }
        quote:
          fields:
            - { handle: quote, field: { type: textarea, required: true } }
            - { handle: source, field: { type: text } }
        call_to_action:
          fields:
            - { handle: title, field: { type: text, required: true } }
            - { handle: text, field: { type: textarea } }
            - { handle: link, field: { type: link } }
            - { handle: button_text, field: { type: text } }
        form:
          fields:
            - { handle: title, field: { type: text } }
            - { handle: form, field: { type: form, required: true } }
        subscribe:
          fields:
            - { handle: title, field: { type: text } }
            - { handle: text, field: { type: textarea } }
        listing:
          fields:
            - { handle: title, field: { type: text } }
            - { handle: filter, field: { type: filter, display: Entries } }
