data:
  alt: An ochre sun setting behind dark blue ruled lines
