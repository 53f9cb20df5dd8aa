title: Header
