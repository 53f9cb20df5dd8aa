data:
  alt: Nested arcs in ochre, rust and cream on dark green
