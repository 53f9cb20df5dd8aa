data:
  alt: Loose sheets of ruled paper, fanned out on a rust-red ground
