title: Contact
fields:
  - handle: name
    field: { type: text, required: true, autocomplete: name, width: 50 }
  - handle: email
    field: { type: text, input_type: email, required: true, autocomplete: email, width: 50 }
  - handle: topic
    field:
      type: radio
      display: It is about
      inline: true
      required: true
      options: { question: A question, correction: A correction, other: Something else }
  - handle: page
    field: { type: text, display: Which page?, if: { topic: correction } }
  - handle: message
    field: { type: textarea, required: true, character_limit: 4000 }
