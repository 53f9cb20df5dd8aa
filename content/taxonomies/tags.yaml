title: Tags
