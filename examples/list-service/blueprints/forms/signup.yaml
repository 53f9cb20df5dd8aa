fields:
  - handle: email
    field: { type: text, input_type: email, required: true }
