title: Footer
