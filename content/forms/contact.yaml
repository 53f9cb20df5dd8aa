title: Contact
success: Thank you. Your message is in the control panel, under Forms.
# To be told of each message:
# email:
#   to: you@example.com
#   reply_to: '{{ email }}'
#   subject: 'A message from {{ name }}'
