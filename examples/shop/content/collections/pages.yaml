route: '/{slug}'
