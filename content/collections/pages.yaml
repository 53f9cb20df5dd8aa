title: Pages
route: '{parent_uri}/{slug}'
structure:
  root: true
