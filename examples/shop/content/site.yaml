title: Shop
search:
  indexes:
    default:
      searchables: ['collection:pages', 'products:hats']
