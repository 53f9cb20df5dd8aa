title: Sign up
button: Join the list
