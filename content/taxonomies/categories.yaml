title: Categories
