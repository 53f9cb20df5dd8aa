title: Images
